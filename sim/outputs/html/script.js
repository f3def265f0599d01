'use strict';

/**
 * @typedef {{n: number, time: number, line: number, text: string, bytes: string}} Transaction
 * @typedef {{time: number, text: string, display: string, step: number, hz: number,
 *            levels: string[], darkness: number[], writer: number[]}} State
 * @typedef {{count: number, time_ns: number, file?: string, line?: number, message: string}} Case
 * @typedef {Case & {rule: string, severity: string, expected: boolean, failures?: Case[]}} Finding
 * @typedef {{chip: string, end_ns: number, vdd_v: number, transactions: number,
 *            supply_ua: number | null, findings: Finding[]}} Summary
 * @typedef {{com: number, seg: number}} Pixel
 */

/**
 * @template T
 * @typedef {{head: T[], leftOut: number, tail: T[]}} Excerpt
 */

/**
 * @param {string} id
 * @returns {HTMLElement}
 */
function byId(id) {
  return /** @type {HTMLElement} */ (document.getElementById(id));
}

/**
 * @type {{commons: number, thinnedFrom: number | null, verdict: string, report: Summary,
 *         transactions: Excerpt<Transaction>, states: Excerpt<State>}}
 */
const data = JSON.parse(byId('data').textContent || '');
const states = data.states.head.concat(data.states.tail);
const transactions = data.transactions.head.concat(data.transactions.tail);
const slider = /** @type {HTMLInputElement} */ (byId('slider'));
const shapes = /** @type {SVGElement[]} */ (Array.from(document.querySelectorAll('[data-com]')));
const RESTING_OPACITY = 0.06;

/** @type {HTMLElement[]} */
const transactionRows = [];
/** @type {{time: number, pixel: Pixel | null}} */
const view = {time: data.report.end_ns, pixel: null};

/**
 * Users' text only ever goes in through textContent.
 * @param {Element} parent
 * @param {string} tag
 * @param {string} className
 * @param {string} text
 * @returns {HTMLElement}
 */
function add(parent, tag, className, text) {
  const element = document.createElement(tag);
  element.className = className;
  element.textContent = text;
  return parent.appendChild(element);
}

/**
 * @param {string} tag
 * @param {Record<string, string | number>} attributes
 * @param {string} [text]
 * @returns {void}
 */
function draw(tag, attributes, text) {
  const wave = byId('wave');
  const element = document.createElementNS(wave.namespaceURI, tag);
  Object.entries(attributes).forEach(([name, value]) => element.setAttribute(name, String(value)));
  element.textContent = text || '';
  wave.appendChild(element);
}

/**
 * @param {number} ns
 * @returns {string}
 */
function formatTime(ns) {
  const power = Math.min(3, Math.floor(Math.log10(Math.max(ns, 1)) / 3));
  return `${Number((ns / 1000 ** power).toFixed(6))} ${['ns', 'µs', 'ms', 's'][power]}`;
}

/**
 * The index of the last item that is not after `time`, or -1.
 * @param {{time: number}[]} items
 * @param {number} time
 * @returns {number}
 */
function indexAt(items, time) {
  let low = 0;
  let high = items.length;
  while (low < high) {
    const middle = (low + high) >> 1;
    [low, high] = items[middle].time <= time ? [middle + 1, high] : [low, middle];
  }
  return low - 1;
}

/**
 * @param {SVGElement} shape
 * @returns {Pixel}
 */
function pixelOf(shape) {
  return {com: Number(shape.dataset.com), seg: Number(shape.dataset.seg)};
}

/**
 * @param {Pixel} pixel
 * @returns {number}
 */
function slotOf(pixel) {
  return pixel.seg * data.commons + pixel.com;
}

/**
 * @param {number[]} volts through one frame
 * @param {State} state
 * @returns {void}
 */
function drawWave(volts, state) {
  const [left, width, middle, reach] = [56, 490, 88, 76];
  const top = Math.max(1, ...state.levels.flatMap((levels) => Array.from(levels, Number)));
  const y = (/** @type {number} */ value) => middle - (value / (top * state.step || 1)) * reach;
  byId('wave').textContent = '';
  for (let level = -top; level <= top; level++) {
    const at = y(level * state.step);
    draw('line', {x1: left, x2: left + width, y1: at, y2: at});
    draw('text', {x: left - 6, y: at + 4, 'text-anchor': 'end'}, `${(level * state.step).toFixed(2)} V`);
  }
  const points = volts.flatMap((value, phase) =>
    [phase, phase + 1].map((edge) => `${left + (edge * width) / volts.length},${y(value)}`));
  draw('polyline', {points: points.join(' ')});
  const span = state.hz > 0 ? `one frame, ${formatTime(Math.round(1e9 / state.hz))}` : 'one frame';
  draw('text', {x: left + width / 2, y: 184, 'text-anchor': 'middle'},
      volts.length > 1 ? span : 'the scan is not moving');
}

/**
 * @param {number} writer the transaction's number, negative if it cleared the pixel
 * @returns {void}
 */
function showWriter(writer) {
  const place = byId('writer');
  const transaction = transactions.find((candidate) => candidate.n === Math.abs(writer));
  place.textContent = writer === 0 ? 'Its RAM has not been written.' :
    `Last ${writer > 0 ? 'set' : 'cleared'} by transaction ${Math.abs(writer)}` +
    (transaction ? ':' : ', which this page leaves out.');
  if (transaction) {
    addTransaction(place, transaction);
  }
}

/**
 * @param {Pixel} pixel
 * @param {State} state
 * @returns {void}
 */
function showPixel(pixel, state) {
  const volts = state.levels.map((levels) =>
    (Number(levels[pixel.com]) - Number(levels[data.commons + pixel.seg])) * state.step);
  const mean = (/** @type {number[]} */ values) => values.reduce((a, b) => a + b) / values.length;
  const rms = Math.sqrt(mean(volts.map((value) => value * value)));
  byId('pixel').textContent = `COM${pixel.com}:SEG${pixel.seg} gets ${rms.toFixed(3)} V RMS and ` +
    `${Math.abs(mean(volts)).toFixed(3)} V DC, and is ${state.darkness[slotOf(pixel)]}% dark.`;
  drawWave(volts, state);
  showWriter(state.writer[slotOf(pixel)]);
}

/** @returns {void} */
function markTransaction() {
  const list = byId('transactions');
  const row = transactionRows[indexAt(transactions, view.time)];
  list.querySelectorAll('.chosen').forEach((old) => old.classList.remove('chosen'));
  if (row) {
    row.classList.add('chosen');
    if (row.offsetTop < list.scrollTop || row.offsetTop + row.offsetHeight > list.scrollTop + list.clientHeight) {
      list.scrollTop = row.offsetTop - list.clientHeight / 2;
    }
  }
}

/**
 * @param {number} time
 * @returns {void}
 */
function goTo(time) {
  const index = indexAt(states, time);
  const state = states[index];
  const inGap = data.states.leftOut > 0 && index === data.states.head.length - 1 && time > state.time;
  view.time = time;
  slider.value = String((time / (data.report.end_ns || 1)) * Number(slider.max));
  byId('time').textContent = formatTime(time);
  byId('text').textContent = state.text && `“${state.text.split('\n').join('” / “')}”`;
  byId('display').textContent = inGap ?
    `This part of the run is left out. The glass is shown as it was at ${formatTime(state.time)}.` :
    `Display ${state.display}`;
  for (const shape of shapes) {
    const slot = slotOf(pixelOf(shape));
    const chosen = view.pixel !== null && slot === slotOf(view.pixel);
    const floor = chosen ? 0.35 : RESTING_OPACITY;
    shape.setAttribute('opacity', String(floor + ((1 - floor) * state.darkness[slot]) / 100));
    shape.classList.toggle('chosen', chosen);
  }
  if (view.pixel) {
    showPixel(view.pixel, state);
  }
  markTransaction();
}

/**
 * @param {Element} parent
 * @param {string} className
 * @param {number} time
 * @returns {HTMLElement}
 */
function addRow(parent, className, time) {
  const row = add(parent, 'button', `row ${className}`, '');
  row.addEventListener('click', () => goTo(time));
  return row;
}

/**
 * @param {Element} parent
 * @param {Transaction} transaction
 * @returns {HTMLElement}
 */
function addTransaction(parent, transaction) {
  const row = addRow(parent, 'transaction', transaction.time);
  add(row, 'span', 'when', String(transaction.n));
  add(row, 'span', 'when', formatTime(transaction.time));
  add(row, 'span', '', transaction.text);
  if (transaction.bytes) {
    add(row, 'span', 'bytes', transaction.bytes);
  }
  row.title = transaction.line ? `line ${transaction.line}` : '';
  return row;
}

/** @returns {void} */
function listTransactions() {
  const list = byId('transactions');
  transactions.forEach((transaction, index) => {
    if (data.transactions.leftOut > 0 && index === data.transactions.head.length) {
      add(list, 'p', 'gap', `${data.transactions.leftOut} transactions are left out here.`);
    }
    transactionRows.push(addTransaction(list, transaction));
  });
  if (transactions.length === 0) {
    add(list, 'p', 'when', 'The chip heard nothing.');
  }
}

/** @returns {void} */
function listFindings() {
  const list = byId('findings');
  for (const finding of data.report.findings) {
    for (const one of finding.failures && finding.failures.length ? finding.failures : [finding]) {
      const row = addRow(list, `finding ${finding.expected ? '' : finding.severity}`, one.time_ns);
      add(row, 'strong', '', `${finding.expected ? 'expected ' : ''}${finding.severity}: ${finding.rule} `);
      add(row, 'span', 'when', `${one.count > 1 ? `${one.count} times, first ` : ''}at ` +
        `${formatTime(one.time_ns)}${one.line ? `, ${one.file}:${one.line}` : ''}`);
      add(row, 'span', 'message', one.message);
    }
  }
  if (data.report.findings.length === 0) {
    add(list, 'p', 'when', 'None.');
  }
}

/** @returns {void} */
function writeHeader() {
  const report = data.report;
  const current = report.supply_ua === null ? '' : `, ${Number(report.supply_ua.toPrecision(4))} µA typical`;
  byId('facts').textContent = `${report.chip} at ${report.vdd_v} V, ` +
    `${report.transactions} transactions in ${formatTime(report.end_ns)}${current}`;
  byId('verdict').textContent = data.verdict;
  byId('verdict').className = report.findings.find((finding) => !finding.expected)?.severity || '';

  const omissions = [
    data.transactions.leftOut > 0 ? `${data.transactions.leftOut} transactions from the middle` : '',
    data.states.leftOut > 0 ? `${data.states.leftOut} display states from the middle` : '',
    data.thinnedFrom === null ? '' : `the display between samples from ${formatTime(data.thinnedFrom)} on`,
  ].filter(Boolean);
  byId('left-out').hidden = omissions.length === 0;
  byId('left-out').textContent = `This run is long, so the page leaves out ${omissions.join(', and ')}. ` +
    'The findings cover all of it, and --log and --changes list everything.';
}

slider.addEventListener('input', () =>
  goTo(Math.round((Number(slider.value) / Number(slider.max)) * data.report.end_ns)));
byId('earlier').addEventListener('click', () => goTo(states[Math.max(0, indexAt(states, view.time - 1))].time));
byId('later').addEventListener('click', () => goTo(states[indexAt(states, view.time) + 1]?.time ?? data.report.end_ns));
for (const shape of shapes) {
  shape.addEventListener('click', () => {
    view.pixel = pixelOf(shape);
    goTo(view.time);
  });
}
writeHeader();
listFindings();
listTransactions();
goTo(view.time);
