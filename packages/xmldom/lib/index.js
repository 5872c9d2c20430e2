module.exports = require("@xylem/xml/xmldom");
