import { defineEnum } from 'enumerant';

export const Color = defineEnum({ RED: 1, GREEN: 2 });
