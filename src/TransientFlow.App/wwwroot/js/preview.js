// Sends a <form data-preview="id"> without leaving the page and replaces the element of that id, so that the chosen file
// stays in the form between its preview and the order to store it.
import { element } from './chart-parts.js';
import { say } from './words.js';

const notice = (text, tone) => element('p', { className: `notice ${tone}`, role: tone === 'alarm' ? 'alert' : 'status' }, text);

export function previewInPlace(form, afterSwap) {
  const outcome = document.getElementById(form.dataset.preview);
  const chosen = () => form.elements.file.files[0];
  let latest;

  form.addEventListener('change', event => event.target.name && chosen() && form.requestSubmit());
  form.addEventListener('submit', async event => {
    event.preventDefault();
    const storing = event.submitter?.name === 'store';
    const body = latest = new FormData(form, event.submitter);
    outcome.replaceChildren(notice(say(storing ? 'storing' : 'reading', chosen().name), 'info'));
    const parts = chosen().size > form.dataset.maxBytes
      ? [notice(say('tooLarge'), 'alarm')]
      : await send(body, outcome.id);
    if (body === latest) {
      outcome.replaceChildren(...parts);
      afterSwap();
      form.querySelectorAll('details').forEach(options => { options.open ||= outcome.textContent.includes(say('readingOption')); });
      if (storing) {
        outcome.focus();
      }
    }
  });

  // A file may have been chosen before this script arrived.
  if (chosen()) {
    form.requestSubmit();
  }
}

async function send(body, id) {
  try {
    const response = await fetch(location, { method: 'POST', body, headers: { Accept: 'text/html' } });
    const page = new DOMParser().parseFromString(await response.text(), 'text/html');
    const reason = response.redirected ? say('signedOut') : page.querySelector('main p')?.textContent;
    return page.getElementById(id)?.childNodes ?? [notice(reason ?? response.statusText, 'alarm')];
  } catch {
    return [notice(say('notSent'), 'alarm')];
  }
}
