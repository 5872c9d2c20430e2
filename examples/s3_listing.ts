/** The reply of S3's ListObjectsV2 as typed records. Run: `deno run examples/s3_listing.ts < listing.xml` */
import { asDate, asNumber, extract, optional, required } from "@xylem/xml";

const objects = extract(Deno.stdin.readable, "Contents[StorageClass='STANDARD']", {
  key: required("Key"),
  size: required("Size", asNumber),
  modified: required("LastModified", asDate),
  owner: optional("Owner/ID"),
});

for await (const { key, size, modified, owner = "-" } of objects) {
  console.log(`${key}\t${(size / 1024).toFixed(1)} KiB\t${modified.getUTCFullYear()}\t${owner}`);
}
