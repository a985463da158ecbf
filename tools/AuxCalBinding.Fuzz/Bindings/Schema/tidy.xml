<?xml version="1.0" encoding="UTF-8"?>
<campaign xmlns="urn:example:campaign" xmlns:g="urn:example:geo" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xmlns:x="urn:example:other"
          lead="north" x:reviewed='yes'>
  <title>A <em>second <em>look</em></em> at<!-- the --> <term>g:circle</term> &amp; more</title>
  <period>
    <start>2024-03-05T06:07:08.123456789+01:00</start>
    <end xsi:nil="true"/>
  </period>
  <site id="north" g:datum="WGS84">
    <code>0012</code>
    <g:point label="mast"><position xmlns="">1.50 2.25</position></g:point>
    <g:centre xsi:type="g:circleType">
      <position xmlns="">3 4</position>
      <radius xmlns="">5.0</radius>
    </g:centre>
    <device xsi:type="transponder" band="X">
      <serial>0aff</serial>
      <gain>60.10</gain>
      <gain xsi:nil="1"/>
      <delay>1e-6</delay>
      <checked>2024-01-02Z</checked>
    </device>
    <device xsi:type="reflector" xsi:nil="true"/>
    <weather>
      <cover> unknown </cover>
      <wind>3.5</wind>
    </weather>
  </site>
  <!-- Not yet surveyed. -->
  <site>
    <code>0345</code>
    <device xsi:type="reflector"><serial>01</serial><gain>12</gain></device>
  </site>
  <log>
    <visit site="0345"/>
    <pause>12:00:00</pause> <!-- lunch -->
    <visit site="0012"/>
    <key>crew</key>
    <value>two</value>
    <value><![CDATA[<three>]]></value>
    <pause xsi:nil="true"/>
  </log>
  <warning> wet  ground </warning>
  <note>Bring boots.</note>
  <extra kind = "free">Any <x:thing a='1' />&#33;</extra>
  <x:appendix><?page break?><g:point><position xmlns="">0 0</position></g:point></x:appendix>
</campaign>
