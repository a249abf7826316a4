/** A Vitest reporter that ends a run by saying why tests skipped, which the default one leaves out. */
import { counted } from '../../src-shared/text.ts';

export default class SkipReasons {
  onTestRunEnd(modules) {
    const reasons = modules
      .flatMap((module) => [...module.children.allTests('skipped')])
      .flatMap((test) => test.result().note ?? []);
    for (const [reason, tests] of Map.groupBy(reasons, (each) => each))
      console.log(`Skipped ${counted(tests.length, 'test')}: ${reason}`);
  }
}
