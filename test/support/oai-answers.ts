import { SaxesParser } from 'saxes';
import { parseXml } from '@peer/sword';

const below = (element) => element.children.flatMap((child) => [child, ...below(child)]);
const named = (element, name) => below(element).filter((one) => one.name === name);
const textsOf = (element, name) => named(element, name).map(({ text }) => text);

function headerOf(header) {
  const [identifier, datestamp, set] = header.children.map(({ text }) => text);
  return { identifier, datestamp, set, isDeleted: header.attributes.status?.value === 'deleted' };
}

/** What a harvester takes from an OAI-PMH answer, which must be well-formed. */
export function readOai(xml) {
  new SaxesParser({ xmlns: true }).write(xml).close();
  const root = parseXml(xml);
  const repeated = Object.entries(named(root, 'request')[0].attributes).map(([name, { value }]) => [name, value]);
  return {
    xml,
    texts: (name) => textsOf(root, name),
    date: textsOf(root, 'responseDate')[0],
    request: Object.fromEntries(repeated),
    error: named(root, 'error')[0]?.attributes.code.value,
    token: textsOf(root, 'resumptionToken')[0],
    headers: named(root, 'header').map(headerOf),
    dc: named(root, 'dc').map(({ children }) => children.map(({ name, text }) => `${name}: ${text}`)),
  };
}
