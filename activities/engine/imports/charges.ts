import { amount, optional, reference } from '../../../domain/engine/fields.ts';
import { UNCLASSIFIED_OBJECT } from '../../../domain/engine/ledger/standard-chart.ts';
import { type Account, accounts, type ControlLevel, funds, objects } from '../../../domain/engine/ledger/tables.ts';
import { invalid, warning } from '../../../domain/engine/problem.ts';
import type { Lookups } from '../../../domain/engine/tables/lookups.ts';
import { departments, members } from '../../../domain/engine/tables/organization.ts';
import type { RowOf } from '../../../domain/engine/tables/reference-table.ts';
import { labelOf } from '../../../domain/engine/tables/row.ts';
import { counted } from '../../../domain/engine/words.ts';
import type { Codes } from './codes.ts';
import type { Tally } from './tally.ts';

/** The fields of any import whose rows charge an account. */
export const CHARGE_FIELDS = {
  department: optional(
    reference('Department', 'departments', {
      aliases: ['dept', 'department code', 'department name', 'cost center', 'cost centre'],
    }),
  ),
  account: optional(
    reference('Account', 'accounts', {
      hint: 'If blank, the department’s own.',
      aliases: ['account code', 'account number', 'acct'],
    }),
  ),
  object: reference('Object code', 'objects', { aliases: ['expense type', 'expense code', 'obj'] }),
  amount: amount('Amount', { aliases: ['line amount', 'value', 'budget', 'total'] }),
  member: optional(
    reference('Member', 'members', { hint: 'For a department that the import adds.', aliases: ['campus'] }),
  ),
};

interface Placed {
  readonly member: string | null;
  readonly department: string | null;
  readonly account: string | null;
  readonly fund?: string | null;
}

interface Placement {
  readonly department: RowOf<typeof departments> | undefined;
  readonly fund: RowOf<typeof funds> | undefined;
}

/** Works out which account and object code a row means, from whichever of them and their department it names. */
export class ChargeResolver {
  readonly #codes: Codes;
  readonly #lookups: Lookups;
  /** For the accounts that this import adds. */
  readonly #control: ControlLevel;
  readonly #accounts = new Map<string, string>();
  #splitByFund = 0;

  constructor(codes: Codes, lookups: Lookups, control: ControlLevel) {
    this.#codes = codes;
    this.#lookups = lookups;
    this.#control = control;
  }

  async resolveAccount(row: Placed): Promise<string> {
    const key = JSON.stringify([row.member, row.department, row.account, row.fund]);
    const account = this.#accounts.get(key) ?? (await this.#accountOf(row)).code;
    this.#accounts.set(key, account);
    return account;
  }

  async resolve(row: Placed & { readonly object: string }): Promise<{ account: string; object: string }> {
    const account = await this.resolveAccount(row);
    const object = await this.#codes.resolve(objects, row.object, {
      field: 'object',
      otherwise: () => UNCLASSIFIED_OBJECT,
    });
    return { account, object: object.code };
  }

  #default(setting: 'defaultMember' | 'defaultFund', what: string): string {
    const code = this.#lookups.institution[setting];
    if (code !== null) return code;
    throw invalid('no_default', null, `The institution has no default ${what}.`, 'Set one in the Institution table.');
  }

  async #placementOf(row: Placed): Promise<Placement> {
    const member =
      row.member === null ? undefined : await this.#codes.resolve(members, row.member, { field: 'member' });
    const department =
      row.department === null
        ? undefined
        : await this.#codes.resolve(departments, row.department, {
            field: 'department',
            prefer: (candidate) => candidate.member === member?.code,
            otherwise: () => ({ member: member?.code ?? this.#default('defaultMember', 'member') }),
          });
    if (member && department && department.member !== member.code) {
      throw invalid(
        'other_member',
        'member',
        `${labelOf(department)} is not in ${labelOf(member)}.`,
        'Correct one of them.',
      );
    }
    const otherwise = () => ({ type: 'general', control: this.#control });
    return {
      department,
      fund: row.fund ? await this.#codes.resolve(funds, row.fund, { field: 'fund', otherwise }) : undefined,
    };
  }

  #newAccount(department: string | null | undefined, { fund }: Placement) {
    if (!department) throw invalid('required', 'department', 'A new account needs a department.', 'Give the row one.');
    return { department, fund: fund?.code ?? this.#default('defaultFund', 'fund'), control: this.#control };
  }

  async #accountOf(row: Placed): Promise<Account> {
    const placement = await this.#placementOf(row);
    const { department, fund } = placement;
    const fits = (account: Account) =>
      (!department || account.department === department.code) && (!fund || account.fund === fund.code);
    if (row.account === null) return this.#ownAccountOf(placement, fits);

    const otherwise = () => this.#newAccount(department?.code, placement);
    const named = await this.#codes.resolve(accounts, row.account, { field: 'account', prefer: fits, otherwise });
    if (fits(named)) return named;
    if (fund && named.fund !== fund.code) {
      // An account has one fund, so a unit that spends from several has an account in each.
      const code = `${named.code}-${fund.code}`;
      const sibling = (await this.#codes.indexOf(accounts)).withCode(code);
      if (sibling && fits(sibling)) return sibling;
      if (!sibling && this.#codes.createsMissing) {
        this.#splitByFund++;
        const placed = this.#newAccount(department?.code ?? named.department, placement);
        return this.#codes.add(accounts, { code, name: `${named.name}, ${fund.name}`.slice(0, 200), ...placed });
      }
    }
    const message = `Account ${labelOf(named)} is in department ${named.department} and fund ${named.fund}, and the row says otherwise.`;
    throw invalid('account_mismatch', 'account', message, 'Correct the row, or leave its department and fund out.');
  }

  async #ownAccountOf(placement: Placement, fits: (account: Account) => boolean): Promise<Account> {
    const { department, fund } = placement;
    if (!department)
      throw invalid('required', 'account', 'The row names no account and no department.', 'Give it one.');
    const index = await this.#codes.indexOf(accounts);
    const own = index.rows.filter((account) => fits(account) && !account.parent);
    const [only, ...others] = own.some((account) => account.isDefault)
      ? own.filter((account) => account.isDefault)
      : own;
    if (only && others.length === 0) return only;
    if (only || !this.#codes.createsMissing) {
      const message = `${labelOf(department)} has ${only ? 'several accounts and no one default' : 'no account'}${fund ? ` in ${labelOf(fund)}` : ''}.`;
      throw invalid(
        'no_default_account',
        'department',
        message,
        'Name the account, or make one the department’s default.',
      );
    }
    return this.#codes.add(accounts, {
      code: index.freeCode(fund ? `${department.code}-${fund.code}` : department.code),
      name: fund ? `${department.name}, ${fund.name}`.slice(0, 200) : department.name,
      isDefault: !index.rows.some((account) => account.department === department.code),
      ...this.#newAccount(department.code, placement),
    });
  }

  /** Says what was assumed about the rows that were added. */
  disclose(tally: Tally): void {
    const added = (table: typeof accounts | typeof objects) => this.#codes.added.get(table) ?? 0;
    const say = (count: number, code: string, message: string, remedy: string) => {
      if (count > 0) tally.report(null, [warning(code, null, message, remedy)]);
    };
    const newAccounts = `Accounts created by this import (${added(accounts).toLocaleString('en-US')})`;
    if (this.#control === 'none') {
      say(
        added(accounts),
        'no_budget_control',
        `${newAccounts} have no budget control.`,
        'Load their budgets, then set a control level.',
      );
    } else {
      say(
        added(accounts),
        'budget_control',
        `${newAccounts} cannot spend more than their budgets.`,
        'Change that in the accounts table.',
      );
    }
    const split = `An account has one fund, so ${counted(this.#splitByFund, 'account')} had to be added for further funds.`;
    say(this.#splitByFund, 'account_per_fund', split, 'Their codes end in the fund’s code.');
    const filed = `Object codes created by this import (${added(objects)}) count as operating expenses, in the category for other expenses.`;
    say(added(objects), 'unclassified_objects', filed, 'To classify them yourself, import the object codes first.');
  }
}
