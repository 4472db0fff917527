// Keeps a count's tag field ready for the next scan. Without this script, each scan is a plain post.

const form = document.querySelector('[data-scanner]');

if (form) {
  const { tag, condition, _key: key } = form.elements;
  const unsent = new Set();
  let sent = 0;

  // The field is cleared as a scan leaves, not when it is answered, since the next may already be on its way.
  form.addEventListener('htmx:config:request', ({ detail }) => {
    const { body, submitter } = detail.ctx.request;
    body.set('_key', `${key.value}/${++sent}`);
    if (submitter?.name) body.delete('tag');
    else if (tag.value.trim()) {
      tag.value = '';
      condition.value = '';
    }
    tag.focus();
  });

  // A scan that was lost on the way stays on the screen until it has been made again.
  form.addEventListener('htmx:finally:request', ({ detail: { ctx } }) => {
    const scanned = ctx.request.body.get('tag')?.trim().toUpperCase();
    if (!scanned) return;
    if (ctx.text?.startsWith('<hx-partial')) unsent.delete(scanned);
    else unsent.add(scanned);
    const notice = form.querySelector('[data-unsent]');
    notice.querySelector('strong').textContent = [...unsent].join(', ');
    notice.hidden = unsent.size === 0;
  });

  // The next scan would otherwise be typed into the list of conditions.
  condition.addEventListener('change', () => tag.focus());
}
