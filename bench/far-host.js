// A static host with HTTP/2 and gzip, and a browser that is 100 ms and 10 Mbit/s away from it.
import { createHash, X509Certificate } from 'node:crypto';
import { existsSync, readFileSync } from 'node:fs';
import { createSecureServer } from 'node:http2';
import { extname, join } from 'node:path';
import { gzipSync } from 'node:zlib';
import { chromium } from 'playwright-core';
import { generate } from 'selfsigned';
import { chromiumFlags, findBrowser } from '../scripts/browsers.js';

const NETWORK = {
  offline: false,
  latency: 100,
  downloadThroughput: 1_250_000,
  uploadThroughput: -1,
};
const TYPES = { '.html': 'text/html', '.js': 'text/javascript', '.css': 'text/css' };

/** A page calls `drawn()` when its picture is live. It counts once that has been painted. */
function noteDrawings() {
  window.drawn = () =>
    requestAnimationFrame(() => setTimeout(() => top.dispatchEvent(new Event('drawn'))));
  window.drawings = [];
  addEventListener('drawn', () => window.drawings.push(performance.now()));
}

export async function startFarHost(folder) {
  const pems = await generate([{ name: 'commonName', value: 'localhost' }], {
    keyType: 'ec',
    algorithm: 'sha256',
  });
  const packed = new Map();
  let sent = [];
  const server = createSecureServer({ key: pems.private, cert: pems.cert }, ({ url }, response) => {
    const file = join(
      folder,
      new URL(url, 'https://localhost').pathname.replace(/\/$/, '/index.html'),
    );
    if (!existsSync(file)) return response.writeHead(404).end();
    if (!packed.has(file)) packed.set(file, gzipSync(readFileSync(file)));
    sent.push({ at: Date.now(), bytes: packed.get(file).length });
    // As GitHub Pages answers.
    const headers = { 'content-encoding': 'gzip', 'cache-control': 'max-age=600' };
    response.writeHead(200, { ...headers, 'content-type': TYPES[extname(file)] ?? 'text/plain' });
    response.end(packed.get(file));
  });
  await new Promise((resolve) => server.listen(0, '127.0.0.1', resolve));

  // Chromium caches nothing from a certificate that it was only told to ignore.
  const key = new X509Certificate(pems.cert).publicKey.export({ type: 'spki', format: 'der' });
  const trust = `--ignore-certificate-errors-spki-list=${createHash('sha256').update(key).digest('base64')}`;
  const browser = await chromium.launch({
    executablePath: findBrowser('chromium'),
    args: [...chromiumFlags(), trust],
  });

  return {
    /** In a new profile: the time until `drawn` has been called so often, and what was sent by then. */
    async visit(path, count = 1) {
      const page = await browser.newPage({ viewport: { width: 1280, height: 900 } });
      await page.addInitScript(noteDrawings);
      // So that starting the site's process is not counted.
      const site = `https://localhost:${server.address().port}/`;
      await page.route(site, (route) => route.fulfill({ contentType: 'text/html', body: '' }));
      await page.goto(site);
      await page.unrouteAll();
      const session = await page.context().newCDPSession(page);
      await session.send('Network.enable');
      await session.send('Network.emulateNetworkConditions', NETWORK);
      sent = [];
      await page.goto(site + path, { waitUntil: 'commit' });
      const { time, end } = await page.evaluate(async (wanted) => {
        while (window.drawings.length < wanted)
          await new Promise((resolve) => addEventListener('drawn', resolve, { once: true }));
        const last = window.drawings[wanted - 1];
        return { time: last, end: performance.timeOrigin + last };
      }, count);
      await page.close();
      const before = sent.filter(({ at }) => at < end);
      return {
        time,
        requests: before.length,
        bytes: before.reduce((sum, { bytes }) => sum + bytes, 0),
      };
    },
    async close() {
      await browser.close();
      server.close();
    },
  };
}
