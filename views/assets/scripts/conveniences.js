// Small things that pages work without.

document.addEventListener('keydown', (event) => {
  if (event.ctrlKey || event.metaKey || event.altKey || event.target.closest('input, textarea, select')) return;
  const target = document.querySelector(`[data-shortcut="${CSS.escape(event.key)}"]`);
  if (!target?.checkVisibility()) return;
  event.preventDefault();
  target.focus();
});

// A click anywhere on a row opens it, unless it was on a link or was selecting text.
document.addEventListener('click', ({ target }) => {
  if (target.closest('a, button, input, label') || getSelection().toString()) return;
  target.closest('.table--opens tbody tr')?.querySelector('a')?.click();
});

// Better said now than after a long upload.
document.addEventListener('change', ({ target }) => {
  const most = Number(target.dataset?.maxBytes);
  if (!most) return;
  target.setCustomValidity(target.files[0]?.size > most ? `This file is larger than ${most / 2 ** 20} MB.` : '');
  target.reportValidity();
});

// A form that was refused opens with the reasons in focus, for screen readers to announce.
document.getElementById('errors')?.focus();
