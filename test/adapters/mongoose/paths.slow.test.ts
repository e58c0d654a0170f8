import { enumPlugin } from 'enumerant/mongoose';
import mongoose from 'mongoose';
import { describePaths } from './suite.js';

describePaths(mongoose, enumPlugin);
