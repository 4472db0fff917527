// Type-ahead for any input with data-lookup. Without this script, a typed code or name works just as well.

const PAUSE_MS = 120;
let timer;

const isLookup = (element) => element.matches?.('[data-lookup]');
const listOf = (input) => document.getElementById(input.getAttribute('aria-controls'));
const optionsOf = (input) => [...listOf(input).querySelectorAll('[data-value]')];

function setOpen(input, open) {
  listOf(input).hidden = !open;
  input.setAttribute('aria-expanded', open);
  if (!open) {
    clearTimeout(timer);
    input.removeAttribute('aria-activedescendant');
  }
}

function highlight(input, chosen) {
  for (const [index, option] of optionsOf(input).entries()) {
    option.id = `${input.id}-option-${index}`;
    option.setAttribute('aria-selected', option === chosen);
  }
  if (chosen) input.setAttribute('aria-activedescendant', chosen.id);
  else input.removeAttribute('aria-activedescendant');
  chosen?.scrollIntoView({ block: 'nearest' });
}

async function suggest(input) {
  const typed = input.value;
  const url = new URL(input.dataset.lookup, location.href);
  url.searchParams.set('q', typed);
  const response = await fetch(url, { redirect: 'error' }).catch(() => null);
  const html = response?.ok ? await response.text() : null;
  if (html === null || input.value !== typed || document.activeElement !== input) return;
  listOf(input).innerHTML = html;
  listOf(input).dataset.for = typed;
  setOpen(input, true);
  // Tab takes a suggestion unasked only when there is no other that could have been meant.
  const options = optionsOf(input);
  highlight(input, typed && options.length === 1 ? options[0] : undefined);
}

function choose(input, option) {
  input.value = option.dataset.value;
  setOpen(input, false);
  input.dispatchEvent(new Event('change', { bubbles: true }));
}

document.addEventListener('input', ({ target }) => {
  if (!isLookup(target)) return;
  clearTimeout(timer);
  timer = setTimeout(suggest, PAUSE_MS, target);
});

document.addEventListener('click', ({ target }) => {
  if (isLookup(target) && listOf(target).hidden) void suggest(target);
});

document.addEventListener('focusout', ({ target }) => {
  if (isLookup(target)) setOpen(target, false);
});

// Not on click, by when the input would have lost its focus and closed the list.
document.addEventListener('mousedown', (event) => {
  const list = event.target.closest?.('.lookup [role=listbox]');
  if (!list) return;
  event.preventDefault();
  const option = event.target.closest('[data-value]');
  if (option) choose(list.parentElement.querySelector('input'), option);
});

document.addEventListener('keydown', (event) => {
  const { target: input, key } = event;
  if (!isLookup(input)) return;
  const isOpen = !listOf(input).hidden && listOf(input).dataset.for === input.value;
  const options = isOpen ? optionsOf(input) : [];
  const current = options.findIndex((option) => option.getAttribute('aria-selected') === 'true');
  if (key === 'ArrowDown' || key === 'ArrowUp') {
    event.preventDefault();
    if (!isOpen) void suggest(input);
    else
      highlight(
        input,
        key === 'ArrowDown' ? options[(current + 1) % options.length] : options.at(Math.max(current, 0) - 1),
      );
  } else if (key === 'Enter' && options.length > 0) {
    event.preventDefault();
    choose(input, options[Math.max(current, 0)]);
  } else if (key === 'Tab' && current >= 0) choose(input, options[current]);
  else if (key === 'Escape') setOpen(input, false);
});
