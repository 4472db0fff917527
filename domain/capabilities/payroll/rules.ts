import type { CalendarDate } from '../../engine/calendar.ts';
import { groupBy } from '../../engine/collections.ts';
import { ANY, type Reference, referencesIn } from '../../engine/fields.ts';
import { codingOf } from '../../engine/ledger/coding.ts';
import { accounts, banks } from '../../engine/ledger/tables.ts';
import { invalid } from '../../engine/problem.ts';
import type { Lookups } from '../../engine/tables/lookups.ts';
import { members } from '../../engine/tables/organization.ts';
import type { ReferenceTable, RowOf } from '../../engine/tables/reference-table.ts';
import { labelOf, standingOf } from '../../engine/tables/row.ts';
import { aaBenefits, aaCodes, aaOverrides, NOT_FOR_PAYROLL } from './aa-tables.ts';
import { BENEFIT_NAMES, type BenefitCode, benefits, payrollMembers } from './benefit-tables.ts';
import { earningCodes, workStudy } from './earning-tables.ts';
import { masksMeet, sharpnessOf } from './masks.ts';
import { type ChargedBenefit, type Cost, chargedUnder, type Earning, type Pay } from './pay.ts';

export type AaCode = RowOf<typeof aaCodes>;
export type PayrollMember = RowOf<typeof payrollMembers>;

/** The accounts, object codes and banks that the payroll tables name. Lookups for payroll must have them. */
export function referencesOfPayrollRules(lookups: Lookups): Reference[] {
  const tables: ReferenceTable[] = [benefits, payrollMembers, aaCodes, aaBenefits, earningCodes, workStudy];
  return tables.flatMap((table) => lookups.all(table).flatMap((row) => referencesIn(table.fields, row)));
}

export function payrollOf(lookups: Lookups, member: string): PayrollMember {
  const settings = lookups.find(payrollMembers, member);
  if (settings) return settings;
  throw invalid(
    'no_payroll_accounts',
    null,
    `${lookups.get(members, member).name} has no payroll accounts.`,
    'Have them added in the tables.',
  );
}

export function benefitOf(lookups: Lookups, code: BenefitCode): RowOf<typeof benefits> {
  const row = lookups.find(benefits, code);
  if (row) return row;
  throw invalid(
    'unknown_benefit',
    code,
    `${BENEFIT_NAMES[code]} is not in the Benefits table.`,
    'Have it added, with its object code.',
  );
}

/** An account's own AA code or its parent's. Null if it is not for payroll. */
export function ownAaOf(lookups: Lookups, code: string): string | null {
  const account = lookups.get(accounts, code);
  const aa = account.aa ?? lookups.find(accounts, account.parent)?.aa ?? null;
  return aa === NOT_FOR_PAYROLL ? null : aa;
}

/** The payroll tables for one fiscal year, indexed, since a payroll asks the same questions many thousands of times. */
export class PayrollRules {
  readonly lookups: Lookups;
  readonly fiscalYear: number;
  readonly #ranges: Map<string, AaCode[]>;
  readonly #overrides: Map<string | null, RowOf<typeof aaOverrides>[]>;
  readonly #earnings = new Map<string, RowOf<typeof earningCodes> | undefined>();

  constructor(lookups: Lookups, fiscalYear: number) {
    this.lookups = lookups;
    this.fiscalYear = fiscalYear;
    this.#ranges = groupBy(
      lookups.all(aaCodes).filter((row) => row.fiscalYear === fiscalYear),
      ({ member, aa }) => `${member} ${aa}`,
    );
    this.#overrides = groupBy(lookups.all(aaOverrides), (row) => row.employee);
  }

  /** The AA code for some pay on an account: the employee's override, or anyone's, or the account's own. */
  aaFor(
    account: string,
    { employee, payCycle, payPeriod }: Pick<Earning, 'employee' | 'payCycle' | 'payPeriod'>,
  ): string | null {
    const own = ownAaOf(this.lookups, account);
    if (own === null) return null;
    const { member } = codingOf(this.lookups, account);
    const override = [...(this.#overrides.get(employee) ?? []), ...(this.#overrides.get(null) ?? [])].find(
      (row) =>
        row.member === member &&
        standingOf(row, payPeriod) === 'active' &&
        masksMeet(row.payCycle, payCycle) &&
        masksMeet(row.accounts, account) &&
        masksMeet(row.fromAa, own),
    );
    return override?.aa ?? own;
  }

  /** What an AA code means on an account, if it has a range that holds the account. */
  rangeOf(account: string, aa: string): AaCode | undefined {
    const { member, account: row } = codingOf(this.lookups, account);
    const main = row.parent ?? account;
    return this.#ranges
      .get(`${member} ${aa}`)
      ?.find(({ fromAccount, toAccount }) => fromAccount <= main && main <= toAccount);
  }

  /** Every AA code that could be used on an account. */
  codesFor(account: string): AaCode[] {
    return [...this.#ranges.values()]
      .flat()
      .filter((row) => this.rangeOf(account, row.aa) === row)
      .toSorted((a, b) => a.aa.localeCompare(b.aa));
  }

  /** Why pay cannot go on an account under an AA code, in words that follow the account's name. */
  whyNot(account: string, aa: string | null): string {
    const name = labelOf(this.lookups.get(accounts, account));
    return aa === null
      ? `${name} is not for payroll.`
      : `AA code ${aa} does not cover ${name} in fiscal year ${this.fiscalYear}.`;
  }

  earningRule(earningCode: string, titleCode: string | null, member: string): RowOf<typeof earningCodes> | undefined {
    const key = [earningCode, titleCode, member].join(' ');
    if (!this.#earnings.has(key)) {
      const fit = (row: RowOf<typeof earningCodes>) =>
        sharpnessOf(row.earningCode) * 10_000 + sharpnessOf(row.titleCode) * 10 + Number(row.member !== ANY);
      const matching = this.lookups
        .all(earningCodes)
        .filter(
          (row) =>
            masksMeet(row.earningCode, earningCode) &&
            masksMeet(row.titleCode, titleCode ?? '') &&
            [member, ANY].includes(row.member),
        );
      this.#earnings.set(key, matching.sort((a, b) => fit(b) - fit(a))[0]);
    }
    return this.#earnings.get(key);
  }

  workStudyRule(
    member: string,
    titleCode: string | null,
    fundingType: string | null,
    on: CalendarDate,
  ): RowOf<typeof workStudy> | undefined {
    return this.lookups
      .all(workStudy)
      .filter(
        (row) =>
          row.member === member &&
          row.titleCode === titleCode &&
          masksMeet(row.fundingType, fundingType ?? '') &&
          standingOf(row, on) === 'active',
      )
      .sort((a, b) => sharpnessOf(b.fundingType) - sharpnessOf(a.fundingType))[0];
  }

  /** Puts a cost on an account, and sends each benefit where the AA code's charge code says. */
  charge(cost: Cost, range: AaCode, to: Pick<Pay, 'account' | 'object' | 'project' | 'task'>): Pay {
    const { lookups } = this;
    const funding = (account: string, object: string, bank: string) => {
      return {
        member: codingOf(lookups, account).member,
        account,
        object,
        bank,
        isState: lookups.get(banks, bank).atTreasury,
      };
    };
    const directed = cost.benefits.map(({ benefit, cost: amount }): ChargedBenefit => {
      const rule = lookups.find(aaBenefits, `${range.code}:${benefit}`);
      const chargeCode = rule?.chargeCode ?? 1;
      const where = funding(rule?.account ?? to.account, benefitOf(lookups, benefit).object, rule?.bank ?? range.bank);
      return { ...where, benefit, chargeCode, cost: amount, charged: chargedUnder(chargeCode, amount, cost.covered) };
    });
    const { gross, covered } = cost;
    return {
      ...funding(to.account, to.object, range.bank),
      aa: range.aa,
      project: to.project,
      task: to.task,
      gross,
      covered,
      benefits: directed,
    };
  }
}
