export * from "@xylem/xml/xmldom";
