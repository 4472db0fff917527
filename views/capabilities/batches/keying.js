// The grid in which a batch is keyed. Without this script it is a plain form with a few blank rows.

const form = document.querySelector('.keying');

const rowsOf = () => [...form.querySelector('.keying__rows').children];
const rowOf = (input) => input.closest('.keying__row');
const nameOf = (input) => input.name.split('.').at(-1);
const inputIn = (row, name) => row?.querySelector(`[name$=".${name}"]`);
const cellsIn = (row) => [...row.querySelectorAll('input:not([type=hidden], [name$=".remove"])')];
const boxesIn = (row) => cellsIn(row).filter((cell) => cell.type === 'text' && cell.checkVisibility());
const isBlank = (row) =>
  !inputIn(row, 'number') && cellsIn(row).every((cell) => cell.type !== 'text' || !cell.value.trim());
const mostRows = () => Number(form.dataset.mostRows);

/** The template's row is numbered one past the last that there can be. */
function addRow() {
  const rows = form.querySelector('.keying__rows');
  const index = rows.children.length;
  if (index >= mostRows()) return null;
  const html = form.querySelector('template').innerHTML;
  rows.insertAdjacentHTML('beforeend', html.replace(/(?<=lines[.-])\d+/g, index));
  rows.lastElementChild.ariaLabel = `Row ${index + 1}`;
  return rows.lastElementChild;
}

/** Whole cents, so that no total is ever rounded. Null if it is not an amount. */
function centsOf(typed) {
  const [, whole, fraction = ''] = /^\$?(\d*|[1-9]\d{0,2}(?:,\d{3})+)(?:\.(\d{1,2}))?$/.exec(typed.trim()) ?? [];
  return whole === undefined ? null : BigInt(whole.replaceAll(',', '') + fraction.padEnd(2, '0'));
}

const amountOf = (cents) => `${(cents / 100n).toLocaleString('en-US')}.${String(cents % 100n).padStart(2, '0')}`;
const counted = (count, noun) => `${count.toLocaleString('en-US')} ${noun}${count === 1 ? '' : 's'}`;

function say(words, isWrong) {
  const output = form.querySelector('output');
  if (output.value !== words) output.value = words;
  output.classList.toggle('is-apart', isWrong);
}

function showTotals() {
  const rows = rowsOf().filter((row) => !isBlank(row) && !inputIn(row, 'remove')?.checked);
  const amounts = rows.map((row) => centsOf(inputIn(row, 'amount').value));
  const count = Number(form.elements.otherCount.value) + rows.length;
  const total = amounts.reduce((sum, cents) => sum + (cents ?? 0n), centsOf(form.elements.otherAmount.value) ?? 0n);
  const lines = Number(form.dataset.enteredCount) - count;
  const cents = (centsOf(form.dataset.enteredAmount) ?? 0n) - total;
  const unreadable = amounts.filter((one) => one === null).length;
  const apart = [
    lines !== 0 && `${counted(Math.abs(lines), 'line')} ${lines > 0 ? 'to go' : 'too many'}`,
    cents !== 0n && (cents > 0n ? `${amountOf(cents)} short` : `${amountOf(-cents)} over`),
    unreadable > 0 && `${counted(unreadable, 'amount')} unreadable`,
  ].filter(Boolean);
  const isWrong = lines < 0 || cents < 0n || (lines === 0 && cents !== 0n) || unreadable > 0;
  say(`${counted(count, 'line')} for ${amountOf(total)}: ${apart.join(', ') || 'in balance'}`, isWrong);
}

function keepUp() {
  if (!isBlank(rowsOf().at(-1))) addRow();
  showTotals();
}

function moveTo(input) {
  input?.focus();
  if (input?.type === 'text') input.select();
}

function beside(input, step) {
  const row = rowOf(input);
  const boxes = boxesIn(row);
  const neighbour = step > 0 ? row.nextElementSibling : row.previousElementSibling;
  const within = boxes.includes(input) ? boxes[boxes.indexOf(input) + step] : undefined;
  return within ?? (neighbour && boxesIn(neighbour).at(step > 0 ? 0 : -1));
}

function copyFromAbove(input) {
  const above = inputIn(rowOf(input).previousElementSibling, nameOf(input));
  if (!above || input.type !== 'text') return;
  input.value = above.value;
  keepUp();
  moveTo(beside(input, 1));
}

/** What a key does in a cell, or nothing if it is left to the browser and the type-ahead. */
function deedOf({ target: input, key, ctrlKey, metaKey, altKey, shiftKey }) {
  const row = rowOf(input);
  if (ctrlKey || metaKey) return { Enter: () => form.requestSubmit(), d: () => copyFromAbove(input) }[key];
  if (altKey) return undefined;
  if (key === 'Enter') {
    // Only a suggestion that is highlighted is taken, since a keyer who types a whole code does not look.
    const list = input.parentElement.querySelector('[role=listbox]');
    const chosen =
      list?.dataset.for === input.value && document.getElementById(input.getAttribute('aria-activedescendant'));
    return () => {
      if (chosen) input.value = chosen.querySelector('.code').textContent;
      moveTo(beside(input, shiftKey ? -1 : 1));
    };
  }
  if (shiftKey) return undefined;
  const isSuggesting = input.ariaExpanded === 'true' && input.parentElement.querySelector('[data-value]');
  if (key === 'ArrowDown' && !isSuggesting) return () => moveTo(inputIn(row.nextElementSibling, nameOf(input)));
  if (key === 'ArrowUp' && !isSuggesting) return () => moveTo(inputIn(row.previousElementSibling, nameOf(input)));
  if (key === 'ArrowRight' && input.selectionStart === input.value.length) return () => moveTo(beside(input, 1));
  if (key === 'ArrowLeft' && input.selectionEnd === 0) return () => moveTo(beside(input, -1));
  return undefined;
}

/** Cells as a spreadsheet copies them: between tabs, and in quotation marks if they hold a tab or a line break. */
function tableIn(text) {
  const rows = [[]];
  for (const [, quoted, plain, end] of text.matchAll(/(?:"((?:[^"]|"")*)"|([^\t\r\n]*))(\t|\r\n?|\n|$)/g)) {
    rows.at(-1).push((quoted?.replaceAll('""', '"') ?? plain).replace(/\s+/g, ' ').trim());
    if (!end) break;
    if (end !== '\t') rows.push([]);
  }
  return rows.filter((cells) => cells.some(Boolean));
}

/** The field that each column goes to, if the first row is headings. */
function namesInHeadings(headings, cells) {
  const plain = (words) => words.toLowerCase().replace(/[^a-z]|^transaction/g, '');
  const names = headings.map((heading) => {
    const cell = cells.find((one) => [nameOf(one), one.labels[0].textContent].map(plain).includes(plain(heading)));
    return cell && nameOf(cell);
  });
  return names.filter(Boolean).length > 1 ? names : undefined;
}

function fill(cell, value) {
  if (cell.type === 'checkbox') cell.checked = isYes(value);
  else cell.value = value;
  if (value && cell.closest('.keying__rare')) form.querySelector('#rare-columns').checked = true;
}

const isYes = (value) => /^(true|yes|y|on|1)$/i.test(value);
const isYesOrNo = (value = '') => isYes(value) || /^(false|no|n|off|0|)$/i.test(value);

function paste(input, table) {
  let row = rowOf(input);
  const cells = cellsIn(row);
  const headed = namesInHeadings(table[0], cells);
  const names = headed ?? cells.slice(cells.indexOf(input)).map(nameOf);
  const lines = table.slice(headed ? 1 : 0);
  const room = mostRows() - rowsOf().indexOf(row);
  if (lines.length > room)
    return say(`Nothing was pasted: there is room for ${counted(room, 'row')}. Import a file instead.`, true);
  if (lines.some((values) => !isYesOrNo(values[names.indexOf('reverse')])))
    return say('Nothing was pasted: the column that falls on Reverse must be yes, no or blank.', true);
  for (const values of lines) {
    for (const [column, value] of values.entries()) if (names[column]) fill(inputIn(row, names[column]), value);
    row = row.nextElementSibling ?? addRow();
  }
  keepUp();
  const leftOut = table[0].filter((heading, column) => heading && !names[column]);
  if (leftOut.length > 0) say(`${form.querySelector('output').value}. Left out: ${leftOut.join(', ')}`, true);
  return moveTo(inputIn(row, 'code'));
}

if (form) {
  form.querySelector('.keying__keys').hidden = false;
  form.addEventListener('input', keepUp);

  // The type-ahead fills in "Name (code)", and a cell has room only for the code.
  form.addEventListener('change', ({ target }) => {
    const [, name, code] = (target.dataset.lookup && /^(.*) \((\S+)\)$/.exec(target.value)) || [];
    if (code) target.value = code;
    target.title = name ?? '';
    keepUp();
  });

  form.addEventListener('keydown', (event) => {
    const deed = event.target.matches('.keying__row input') && !event.isComposing && deedOf(event);
    if (!deed) return;
    event.preventDefault();
    event.stopPropagation();
    deed();
  });

  form.addEventListener('paste', (event) => {
    const table = tableIn(event.clipboardData.getData('text/plain'));
    if (!event.target.matches('.keying__row [type=text]') || table.flat().length < 2) return;
    event.preventDefault();
    paste(event.target, table);
  });

  showTotals();
  if ('startsFocused' in form.dataset) moveTo(form.querySelector('[aria-invalid]') ?? inputIn(rowsOf()[0], 'code'));
}
