<?xml version="1.0" encoding="UTF-8"?>
<!-- Only readers and writers are generated, so that calling code is the same for both versions. -->
<binding classesFrom="AuxCalBinding">
  <type name="floatPatternArray" adapter="doubleArray" />
  <member type="elevationAntennaPatternType" name="values" rename="ValuesDb" />
</binding>
