<?xml version="1.0" encoding="UTF-8"?>
<Invoice xmlns="urn:example:invoice" xmlns:p="urn:example:party">
  <Number>2026-017</Number>
  <IssueDate>2026-03-02</IssueDate>
  <DueDate>2026-04-01</DueDate>
  <Seller>
    <p:Name>Example Nursery</p:Name>
    <p:VatNumber>XX123456789</p:VatNumber>
  </Seller>
  <Buyer>
    <p:Name>Example Gardens</p:Name>
  </Buyer>
  <Line number="1">
    <Description>Oak sapling</Description>
    <Quantity>12</Quantity>
    <Price>64.50</Price>
  </Line>
  <Line number="2">
    <Description>Delivery</Description>
    <Quantity>1</Quantity>
    <Price>27.78</Price>
  </Line>
  <Total currency="EUR">801.78</Total>
</Invoice>
