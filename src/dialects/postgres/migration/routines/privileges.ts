import type { Routine } from './routine.js';

/** The statement that gives a new object its old owner. A view, for one, acts with that owner's rights. */
export const keepOwner: Routine = {
  name: 'owner',
  parameters: 'kind text, title text, owner regrole, acts_as_owner boolean',
  returns: 'text',
  body: `BEGIN
  RETURN format('ALTER %s %s OWNER TO %s', kind, title, owner);
END`,
};

/** The roles that statements must not name. A guarded script reads its roles where it runs, so it has none. */
export const localRoles: Routine = {
  name: 'local_roles',
  parameters: 'owner oid',
  returns: 'oid[]',
  body: `BEGIN
  RETURN '{}';
END`,
};

/**
 * The statements that give a new object the grants of the one that it replaces. `kind` is as for
 * `acldefault`. The role 0 is PUBLIC, which may use any new routine or type unless defaults say otherwise.
 */
export const copyGrants: Routine = {
  name: 'grants',
  parameters: 'target text, kind "char", owner oid, acl aclitem[], field name',
  returns: 'text[]',
  body: `BEGIN
  RETURN ARRAY(
    WITH held AS (SELECT grantee, privilege_type, is_grantable FROM aclexplode(coalesce(acl, acldefault(kind, owner)))),
    given AS (
      SELECT grantee, privilege_type, is_grantable FROM aclexplode(acldefault(kind, owner))
      UNION SELECT grantee, privilege_type, is_grantable FROM pg_default_acl, aclexplode(defaclacl) WHERE defaclobjtype = kind
    ), changes (place, grantee, opening, closing) AS (
      SELECT DISTINCT 1, grantee, format('REVOKE ALL ON %s FROM ', target), '' FROM (TABLE given EXCEPT TABLE held) AS excess
      UNION ALL SELECT 2, grantee,
        format('GRANT %s ON %s TO ', string_agg(DISTINCT concat(privilege_type, ' (' || quote_ident(field) || ')'), ', '), target),
        CASE WHEN is_grantable THEN ' WITH GRANT OPTION' ELSE '' END
      FROM held WHERE grantee <> 0 OR kind NOT IN ('f', 'T')
        OR EXISTS (SELECT FROM pg_default_acl WHERE defaclobjtype = kind AND defaclnamespace = 0)
      GROUP BY grantee, is_grantable
    )
    SELECT opening || CASE grantee WHEN 0 THEN 'PUBLIC' ELSE grantee::regrole::text END || closing
    FROM changes WHERE grantee <> ALL (pg_temp.enumerant_local_roles(owner)) ORDER BY place, 1);
END`,
};
