/** How a service call is declared: a schema that checks its input at the service's edge, and the type of its output. */
import { z } from 'zod';

export interface Call<Input extends z.ZodType, Output> {
  input: Input;
  /** Never set; it only carries the type. */
  output?: Output;
}

/** `returns<Output>().given({ ...fields })` */
export function returns<Output>(): {
  given: <Shape extends z.ZodRawShape>(shape: Shape) => Call<z.ZodObject<Shape, z.core.$strict>, Output>;
} {
  return { given: (shape) => ({ input: z.strictObject(shape) }) };
}

/** A file that a host has granted to the service. Calls never take paths, so a page cannot name one. */
export const fileRef = z.strictObject({ handle: z.string().max(100), name: z.string().max(1000) });
export type FileRef = z.output<typeof fileRef>;

/** A campaign as it was written. The handler checks it with `parseCampaign`, so that faults carry campaign paths. */
export const campaignInput = z.record(z.string(), z.unknown());

export interface Progress {
  message: string;
  /** From 0 to 1, or null where the total is unknown. */
  fraction: number | null;
}

export interface CallOptions {
  onProgress?: (progress: Progress) => void;
  signal?: { aborted: boolean; addEventListener: (type: 'abort', listener: () => void) => void };
}
