<!DOCTYPE tiny [<!ENTITY word "text">]>
<tiny>&word;</tiny>
