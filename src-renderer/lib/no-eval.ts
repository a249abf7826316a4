/** Zod probes for `eval` as schemas are made, which the content security policy reports. Import this before them. */
import { z } from 'zod';

z.config({ jitless: true });
