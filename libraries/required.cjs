// For Node, which loads each library on first use. The calls are spelt out, so that a bundler follows them.
const loaded = {};

exports.numfmt = () => (loaded.numfmt ??= require('numfmt'));
exports.re2js = () => (loaded.re2js ??= require('re2js'));
exports.xmldom = () => (loaded.xmldom ??= require('@xmldom/xmldom'));
exports.xpath = () => (loaded.xpath ??= require('xpath'));
