/** Routes requests as the usual proxy variables ask, which Node's own `fetch` does not. */
import type { Dispatcher } from 'undici';
import { UserError } from '../../../src-shared/errors.ts';

const variable = (name: string): string => (process.env[name.toLowerCase()] || process.env[name] || '').trim();

/** The address in the first of `names` that is set, or an empty text. */
function proxyIn(...names: string[]): string {
  const name = names.find(variable);
  if (name === undefined) return '';
  const address = variable(name).includes('://') ? variable(name) : `http://${variable(name)}`;
  if (/^(https?|socks5?):$/.test(URL.parse(address)?.protocol ?? '')) return address;
  // The value may hold a password, so it is not repeated.
  throw new UserError(`${name} must be the address of a proxy, such as http://proxy.example:8080.`);
}

export interface Route {
  dispatcher: Dispatcher;
  /** For a failure's message, where a proxy may be the cause. */
  advice: string;
}

export async function openRoute(): Promise<Route> {
  const { EnvHttpProxyAgent } = await import('undici');
  const httpProxy = proxyIn('HTTP_PROXY', 'ALL_PROXY');
  const httpsProxy = proxyIn('HTTPS_PROXY', 'ALL_PROXY');
  // Most proxies allow a tunnel only for HTTPS.
  const dispatcher = new EnvHttpProxyAgent({
    httpProxy,
    httpsProxy,
    noProxy: variable('NO_PROXY'),
    proxyTunnel: false,
  });
  const proxy = httpsProxy || httpProxy;
  return { dispatcher, advice: proxy && ` A proxy is set: ${new URL(proxy).host}.` };
}
