import { signedWord } from './numbers.js';

export type Language = 'c' | 'rust' | 'script' | 'python' | 'matlab' | 'verilog' | 'vhdl';

const VERILOG_PREFIXES: Readonly<Record<string, string>> = { h: '0x', b: '0b', o: '0o', d: '' };

/** An element of an array, as plain digits, with its width if it states one. Anything else is left as it is. */
export function plainLiteral(written: string, language: Language): { text: string; bits?: number } {
  const text = written
    .replace(/^\w+\s*=>/, '')
    .replace(/^\(\s*[A-Za-z_][\w ]*\)/, '')
    .trim()
    .replace(/^\((.*)\)$/s, '$1')
    .replace(/^([-+])\s+/, '$1')
    .replace(/(?<=^[-+]?\.?\d.*)_/g, '');
  if (language === 'verilog') {
    const [, sign, width, base, digits] = /^(-?)(\d+)\s*'s?([hbod])\s*([\da-f]+)$/i.exec(text) ?? [];
    if (!width) return { text };
    const [bits, size] = [Number(width), Number(VERILOG_PREFIXES[base.toLowerCase()] + digits)];
    const value = sign ? -size : signedWord({ value: size }, bits);
    return { text: Number.isNaN(value) ? written : String(value), bits };
  }
  if (language === 'vhdl') {
    const call = /^(?:\w+\(\s*)?to_signed\(\s*(-?\d+)\s*,\s*(\w+)\s*\)+$/i.exec(text);
    if (call) return { text: call[1], bits: Number(call[2]) || undefined };
    const [, width, hex, digits] = /^(\d*)s?(?:(x)|b?)"([\da-f_]+)"$/i.exec(text) ?? [];
    const word = digits?.replaceAll('_', '');
    return word ? { text: `0${hex ?? 'b'}${word}`, bits: Number(width) || word.length * (hex ? 4 : 1) } : { text };
  }
  const isHexInteger = /^[-+]?0x[^p]*$/i.test(text);
  const suffix = isHexInteger ? /(?:[iu]\d+|[ul]+)$/i : /(?<=[\d.])(?:[fiu](?:8|16|32|64)|[ulf]+)$/i;
  const bare = text.replace(/(?<=^[-+]?\.?\d[\w.']*)'/g, '').replace(suffix, '');
  if (!/^[-+]?\.?\d/.test(bare)) return { text: written };
  return { text: language === 'c' ? bare.replace(/^([-+]?)0(\d+)$/, '$10o$2') : bare };
}
