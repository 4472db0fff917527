import { ENGINE_PERMISSIONS } from './access/permissions.ts';
import { CENTRAL_ROLES, EVERYDAY_ROLES } from './access/roles.ts';
import { groupRoles, roleGrants, users } from './access/tables.ts';
import { ENGINE_SCOPES, WIDEST_SCOPE } from './access/token-scopes.ts';
import { accessRequest, booksRequest } from './changes/request.ts';
import { reportControls } from './delivery/controls.ts';
import { ENGINE_EXPLANATIONS } from './edits/edit-rules.ts';
import { ENGINE_WORDS } from './history/engine-words.ts';
import { ENGINE_RELATIONS } from './history/relations.ts';
import { allotments, organizationControls } from './ledger/controls.ts';
import { feedProfiles } from './ledger/feed-profiles.ts';
import { ENGINE_PURPOSES } from './ledger/gl-purposes.ts';
import { ENGINE_ADJUSTABLE_RULES, editSeverities } from './ledger/severities.ts';
import { STANDARD_CHART } from './ledger/standard-chart.ts';
import {
  accounts,
  appropriations,
  banks,
  funds,
  glAccounts,
  grants,
  objectCategories,
  objects,
  programs,
  projects,
} from './ledger/tables.ts';
import type { DomainManifest } from './manifest.ts';
import { delegations, desks, offices, signers } from './routing/tables.ts';
import { holidays } from './tables/holidays.ts';
import { departments, institution, members, periods } from './tables/organization.ts';

// The engine brings things of its own. Lists keep the order of the manifests, so the capabilities' come between these two.

export const BEFORE_CAPABILITIES: DomainManifest = {
  tables: [
    institution,
    members,
    departments,
    periods,
    holidays,
    accounts,
    funds,
    objects,
    objectCategories,
    glAccounts,
    banks,
    programs,
    appropriations,
    grants,
    projects,
    allotments,
    organizationControls,
    editSeverities,
    reportControls,
    feedProfiles,
  ],
  standardRows: STANDARD_CHART,
  permissions: ENGINE_PERMISSIONS,
  roles: EVERYDAY_ROLES,
  tokenScopes: ENGINE_SCOPES,
  glPurposes: ENGINE_PURPOSES,
  explanations: ENGINE_EXPLANATIONS,
  adjustableRules: ENGINE_ADJUSTABLE_RULES,
  historyWords: ENGINE_WORDS,
  relations: ENGINE_RELATIONS,
};

export const AFTER_CAPABILITIES: DomainManifest = {
  documentTypes: [accessRequest, booksRequest],
  tables: [offices, desks, signers, delegations, users, roleGrants, groupRoles],
  roles: CENTRAL_ROLES,
  tokenScopes: WIDEST_SCOPE,
};
