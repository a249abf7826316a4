import type { LonLat } from '../../../src-shared/data/city.ts';

/** Where tasks are to be scattered. */
export interface ScatterArea {
  within: 'city' | 'outline' | 'zones';
  outline: LonLat[];
  zones: string[];
}
