import type { Order } from '../../../../domain/capabilities/purchasing/order.ts';
import type { Tone } from '../../../engine/pages/kit/cells.ts';
import type { Link } from '../../../engine/pages/kit/link.ts';

export const ORDERS = '/orders';

export const orderPath = (number: string): string => `${ORDERS}/${encodeURIComponent(number)}`;

export const ORDERS_TRAIL: readonly Link[] = [{ label: 'Orders', href: ORDERS }];

export const ORDER_TONES: Record<Order['status'], Tone> = { open: 'info', closed: 'neutral' };

export type ByNumber = { Params: { number: string } };
