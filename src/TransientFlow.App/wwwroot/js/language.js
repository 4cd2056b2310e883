// Takes what the reader is looking at, and has typed, along to the same page in another language.
import { formsWithTyping } from './forms.js';
import { canKeep, keepForNextPage } from './kept.js';
import { say } from './words.js';

const KEY = 'transientflow.zoom';

const carried = JSON.parse(sessionStorage.getItem(KEY)) ?? {};
sessionStorage.removeItem(KEY);

/** The range that a figure was zoomed to before the language changed, if it was. */
export const carriedRange = id => carried[id];

/** @param rangesNow Gives the zoomed ranges by figure id. A trend's zoom is in the address, which has changed since the page loaded. */
export function carryOver(rangesNow) {
  for (const link of document.querySelectorAll('a[data-language]')) {
    link.addEventListener('click', event => {
      link.search = new URLSearchParams({ back: location.pathname + location.search + location.hash });
      sessionStorage.setItem(KEY, JSON.stringify(rangesNow()));
      if (formsWithTyping().length) {
        event.preventDefault();
        followWithTyping(link, event.detail > 1);
      }
    });
  }
}

async function followWithTyping(link, isSecondClick) {
  if (!isSecondClick && (await canKeep(formsWithTyping()) || confirm(say('typingLost')))) {
    keepForNextPage(formsWithTyping());
    location.assign(link.href);
  }
}
