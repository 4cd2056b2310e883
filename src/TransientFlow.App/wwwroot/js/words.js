// The scripts' words and number forms in the page's language. Web/Pages/Shared/ScriptWords.cs writes them.
const words = JSON.parse(document.body.dataset.words);

/** A text with its arguments in place of {0}, {1} and so on. */
export const say = (name, ...values) => words[name].replace(/\{(\d)\}/g, (_, place) => values[place]);

export function formatNumber(value, digits) {
  const rounded = Math.abs(value) >= 10 ** digits ? Math.round(value) : Number(value.toPrecision(digits));
  const text = Math.abs(rounded) < 10_000 ? String(rounded) : rounded.toLocaleString('en').replaceAll(',', '\u00A0');
  return text.replace('-', '−').replace('.', words.decimalMark);
}

export function formatDate(iso) {
  const [year, month, day] = iso.split('-');
  return words.datePattern.replace('uuuu', year).replace('MM', month).replace('dd', day);
}
