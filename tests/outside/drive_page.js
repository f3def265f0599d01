'use strict';
// Usage: node drive_page.js PAGE STEP...
// Opens a page in headless Chromium and works it with the real mouse, through the DevTools pipe.
//   click SELECTOR SHARE   clicks that far across the element
//   print EXPRESSION       prints its value
//   shot FILE              saves a screenshot
// A script error or a request for any other address fails the run.
const {spawn} = require('child_process');
const fs = require('fs');
const path = require('path');
const {pathToFileURL} = require('url');

const [page, ...steps] = process.argv.slice(2);
const address = pathToFileURL(path.resolve(page)).href;
const browser = spawn(process.env.CHROMIUM || 'chromium', [
  '--headless', '--disable-gpu', '--disable-quic', '--no-first-run', '--disable-background-networking',
  '--disable-component-update', '--disable-sync', '--remote-debugging-pipe', '--window-size=1280,900',
  `--user-data-dir=${fs.mkdtempSync('chromium-')}`, ...(process.getuid() === 0 ? ['--no-sandbox'] : []),
], {stdio: ['ignore', 'ignore', 'ignore', 'pipe', 'pipe']});

const waiting = new Map();
let sessionId;
let sent = 0;
let received = '';

function fail(reason) {
  console.error(reason);
  browser.kill();
  process.exit(1);
}

function take(message) {
  if (message.error || message.method === 'Runtime.exceptionThrown' ||
      (message.method === 'Network.requestWillBeSent' && message.params.request.url !== address)) {
    fail(JSON.stringify(message));
  }
  waiting.get(message.id || message.method)?.(message.result);
}

browser.on('error', fail);
browser.stdio[4].setEncoding('utf8').on('data', (chunk) => {
  const messages = (received + chunk).split('\0');
  received = messages.pop();
  messages.map((text) => JSON.parse(text)).forEach(take);
});

function awaited(key) {
  return new Promise((resolve) => waiting.set(key, resolve));
}

function call(method, params = {}) {
  browser.stdio[3].write(`${JSON.stringify({id: ++sent, sessionId, method, params})}\0`);
  return awaited(sent);
}

async function evaluate(expression) {
  const answer = await call('Runtime.evaluate', {expression, returnByValue: true});
  return answer.exceptionDetails ? fail(JSON.stringify(answer)) : answer.result.value;
}

async function click(selector, share) {
  const box = await evaluate(`{
    const element = document.querySelector(${JSON.stringify(selector)});
    element.scrollIntoView({block: 'nearest'});
    element.getBoundingClientRect().toJSON();
  }`);
  for (const type of ['mousePressed', 'mouseReleased']) {
    await call('Input.dispatchMouseEvent',
        {type, x: box.x + box.width * share, y: box.y + box.height / 2, button: 'left', clickCount: 1});
  }
}

async function main() {
  const {targetId} = await call('Target.createTarget', {url: 'about:blank'});
  ({sessionId} = await call('Target.attachToTarget', {targetId, flatten: true}));
  await Promise.all(['Page', 'Runtime', 'Network'].map((domain) => call(`${domain}.enable`)));
  await Promise.all([awaited('Page.loadEventFired'), call('Page.navigate', {url: address})]);
  while (steps.length > 0) {
    const [step, argument] = steps.splice(0, 2);
    if (step === 'click') {
      await click(argument, Number(steps.shift()));
    } else if (step === 'print') {
      console.log(await evaluate(argument));
    } else {
      fs.writeFileSync(argument, (await call('Page.captureScreenshot')).data, 'base64');
    }
  }
  sessionId = undefined;
  call('Browser.close');
}

setTimeout(() => fail('the browser did not answer'), 180000).unref();
main().catch(fail);
