// XPath over a text of XML, with no entity expanded and the work bounded.
import type { Attr, Document, Element, Node } from '@xmldom/xmldom';
import * as libraries from '#libraries';
import { type CellError, valueError } from '../../values/error.ts';
import type { Context } from '../core/context.ts';
import { reasonOf } from '../core/outside.ts';

/** Nested predicates make an XPath's work grow exponentially. */
const MOST_STEPS = 30_000_000;
/** The library compares each node that it finds with those found before, so a visit costs more in a larger document. */
const NODES_A_STEP = 256;
/** A visit may also apply the whole path to the node's text. */
const TEXT_CHARACTERS_A_STEP = 8;
const PATH_CHARACTERS_A_STEP = 8;

const ELEMENT = 1;
const TEXT = 3;

/** The part of the library that its type declarations leave out. */
interface XPathParser {
  parse(path: string): { select(options: { node: Node; namespaces: (prefix: string) => string | undefined }): Node[] };
}

/** The text of each node that the path finds, in the document's order. */
export function searchXml(xml: string, path: string, context: Context): string[] | CellError {
  const parser = new (libraries.xmldom().DOMParser)({
    onError: (level, message) => {
      // The library warns of U+FFFD, which is a legal character, and of faults that it could mend, which Excel refuses.
      if (level !== 'warning' || !message.includes('replacement character')) throw new Error(message);
    },
  });
  const xpath = libraries.xpath() as unknown as XPathParser;
  let document: Document;
  try {
    document = parser.parseFromString(xml.replace(/^\uFEFF/, '').trimStart(), 'text/xml');
  } catch {
    return valueError('The text is not well-formed XML.');
  }
  if (document.doctype) return valueError('The XML has a document type declaration, which is not read.');
  const nodes = tidiedNodes(document);
  const pathSteps = 1 + path.length / PATH_CHARACTERS_A_STEP;
  let steps = xml.length;
  watch(nodes, (characters) => {
    steps += nodes.length / NODES_A_STEP + pathSteps * (1 + characters / TEXT_CHARACTERS_A_STEP);
    if (steps > MOST_STEPS) throw new Error(`It needs more than ${MOST_STEPS} steps.`);
  });
  const prefixes = prefixesOf(nodes);
  try {
    const found = xpath.parse(path).select({ node: document, namespaces: (prefix) => prefixes.get(prefix) });
    return found.map((node) => (node === document ? document.documentElement : node)?.textContent ?? '');
  } catch (failure) {
    return valueError(`The XPath cannot be followed: ${reasonOf(failure)}`);
  } finally {
    context.spend(steps);
  }
}

/** All nodes in order. As in Excel, white space between elements goes, and a default namespace does not count. */
function tidiedNodes(document: Document): Node[] {
  const nodes: Node[] = [];
  const waiting: Node[] = [document];
  for (let node = waiting.pop(); node; node = waiting.pop()) {
    if (node.nodeType === TEXT && /^[ \t\r\n]*$/.test(node.nodeValue ?? '')) {
      node.parentNode?.removeChild(node);
      continue;
    }
    nodes.push(node);
    if (node.nodeType === ELEMENT) {
      if (!node.prefix) Object.assign(node, { namespaceURI: null });
      for (const attribute of (node as Element).attributes) nodes.push(attribute);
    }
    for (let child = node.lastChild; child; child = child.previousSibling) waiting.push(child);
  }
  return nodes;
}

/** A prefix may be used in the path wherever the document declares it. */
function prefixesOf(nodes: readonly Node[]): Map<string, string> {
  const declarations = nodes.filter((node) => node.prefix === 'xmlns') as Attr[];
  return new Map(declarations.reverse().map(({ name, value }) => [name.slice('xmlns:'.length), value]));
}

/** The library asks for the type of every node that it looks at, which is the one place to count its work. */
function watch(nodes: readonly Node[], onVisit: (characters: number) => void): void {
  const places = new Map(nodes.map((node, place) => [node, place]));
  for (const [node, place] of places) {
    const { nodeType, nodeValue } = node;
    Object.defineProperty(node, 'nodeType', {
      get: () => {
        onVisit(nodeValue?.length ?? 0);
        return nodeType;
      },
    });
    // The DOM's own comparison walks through all the siblings.
    node.compareDocumentPosition = (other) => {
      const follows = (places.get(other) ?? Infinity) > place;
      return follows ? node.DOCUMENT_POSITION_FOLLOWING : node.DOCUMENT_POSITION_PRECEDING;
    };
  }
}
