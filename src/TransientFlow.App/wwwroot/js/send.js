// Sends a form without leaving the page, and tells what came of it. Web/Pages/Forms has the service's side.
import { say } from './words.js';

export const STAMP = 'form-stamp';
export const TOKEN = '__RequestVerificationToken';

export const filesIn = form => [...form.querySelectorAll('input[type="file"]')].flatMap(input => [...input.files]);

export const addressOf = (form, button) =>
  new URL(button?.getAttribute('formaction') ?? form.getAttribute('action') ?? '', location);

/**
 * Gives one of { onward: URL }, { page: Document }, { question: HTMLFormElement }, { file: File }, { refusal: string } and
 * { signedOut: true }.
 */
export async function send(form, button, signal) {
  const files = filesIn(form);
  if (files.some(file => file.size > form.dataset.maxBytes)) {
    return { refusal: say('tooLarge') };
  }

  const entries = new FormData(form, button);
  const body = form.enctype === 'multipart/form-data' ? entries : new URLSearchParams(entries);
  const headers = { Accept: 'text/html', 'X-Sent-In-Place': 'true' };
  const post = () => fetch(addressOf(form, button), { method: 'POST', body, headers, signal, redirect: 'manual' });
  try {
    const response = await post();
    if (!response.headers.has('X-Form-Token')) {
      return await read(response);
    }

    // The user has signed in anew since the form was shown.
    body.set(TOKEN, response.headers.get('X-Form-Token'));
    return await read(await post());
  } catch {
    return { refusal: say(files.length ? 'notSent' : 'noAnswer') };
  }
}

/** Fetches a page, and tells what came of that in the same way. */
export const fetchPage = address =>
  fetch(address, { headers: { Accept: 'text/html' }, redirect: 'manual' }).then(read).catch(() => ({ onward: address }));

async function read(response) {
  // The service answers a script with a redirect only to ask for a sign-in.
  if (response.type === 'opaqueredirect' || response.status === 401) {
    return { signedOut: true };
  }
  if (response.status === 204) {
    return { onward: new URL(response.headers.get('Location'), location) };
  }

  const name = response.headers.get('Content-Disposition')?.match(/filename\*=UTF-8''([^;]+)/)?.[1];
  if (name) {
    return { file: new File([await response.blob()], decodeURIComponent(name)) };
  }

  const page = new DOMParser().parseFromString(await response.text(), 'text/html');
  const [question, refusal] = [page.getElementById('question'), page.getElementById('refusal')];
  return question ? { question }
    : refusal ? { refusal: ([400, 409].includes(response.status) ? '' : `${page.querySelector('h1').textContent}. `) + refusal.textContent }
    : page.getElementById('main') ? { page }
    : { refusal: say(response.status === 413 ? 'tooLarge' : 'noAnswer') };
}
