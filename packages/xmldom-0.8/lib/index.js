const xmldom = require("@xylem/xml/xmldom");

class DOMParser extends xmldom.DOMParser {
  constructor(options) {
    super({ ...options, version: "0.8" });
  }
}

class DOMImplementation extends xmldom.DOMImplementation {
  constructor() {
    super({ version: "0.8" });
  }
}

// Node finds the names for `import` only if the `require` is written out here.
module.exports = { ...require("@xylem/xml/xmldom"), DOMParser, DOMImplementation };
