import type { Colour } from '../../../stores/theme.ts';

/** Green and red are kept for the tasks that drivers did and that nobody did. */
const COLOURS: Colour[] = ['blue', 'orange', 'violet', 'pink', 'sky'];

export const roundColour = (round: number): Colour => COLOURS[round % COLOURS.length];
