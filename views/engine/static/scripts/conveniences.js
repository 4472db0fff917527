// Small things that pages work without.

// Ctrl or ⌘ with a key, so that a stray letter can never approve anything.
document.addEventListener('keydown', (event) => {
  if (!(event.ctrlKey || event.metaKey) || event.altKey || event.repeat) return;
  const target = document.querySelector(`[data-shortcut="${CSS.escape(event.key)}"]`);
  if (!target?.checkVisibility()) return;
  const presses = target.matches('button');
  if (presses && (event.target.closest('input, textarea, select, a') || document.querySelector(':popover-open')))
    return;
  event.preventDefault();
  if (presses) target.click();
  else target.focus();
});

// A click anywhere on a row opens it, unless it was on a control or was selecting text.
document.addEventListener('click', ({ target }) => {
  if (target.closest('a, button, input, label, .col-pick') || getSelection().toString()) return;
  target.closest('.table--opens tbody tr')?.querySelector('a')?.click();
});

// A menu closes once it is used or left.
document.addEventListener('click', ({ target }) => {
  for (const menu of document.querySelectorAll('.more[open]'))
    menu.open = menu.querySelector('summary').contains(target);
});

document.addEventListener('change', ({ target }) => {
  if (!target.matches('[data-pick-all]')) return;
  for (const box of target.closest('table').querySelectorAll('tbody [type=checkbox]')) box.checked = target.checked;
});

document.addEventListener('change', ({ target }) => target.closest('[data-submits-on-change]')?.requestSubmit());

// Better said now than after a long upload.
document.addEventListener('change', ({ target }) => {
  const most = Number(target.dataset?.maxBytes);
  if (!most) return;
  target.setCustomValidity(target.files[0]?.size > most ? `This file is larger than ${most / 2 ** 20} MB.` : '');
  target.reportValidity();
});

// On a phone, the tab in use may be off the side.
const tab = document.querySelector('.tabs [aria-current]');
if (tab) tab.closest('.tabs').scrollLeft = tab.getBoundingClientRect().right + 48 - innerWidth;

// A form that was refused opens with the reasons in focus, for screen readers to announce.
document.getElementById('errors')?.focus();
document.querySelector('[data-reopen]')?.showPopover();
