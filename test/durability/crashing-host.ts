/** `node crashing-host.ts FILE NAME` starts a run of that name between two others, then one more, and prints the replies. */
import { Service } from '../../src-main/service/service.ts';
import { townCampaign } from '../support/small-city.ts';

const [path, doomed] = process.argv.slice(2);
const service = new Service(path);
const start = (name) => service.dispatch('runs.start', { campaign: townCampaign({ name }) });
const replies = await Promise.all(['before', doomed, 'beside'].map(start));
replies.push(await start('after'));
await service.close();
console.log(JSON.stringify(replies.map((reply) => reply.value?.name ?? reply.failure.message)));
