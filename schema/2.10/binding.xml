<?xml version="1.0" encoding="UTF-8"?>
<binding>
  <type name="complexArray" adapter="complexArray" />
  <type name="floatPatternArray" adapter="doubleArray" />

  <!-- These depend on the version, and version 2.9 reads into the same classes. -->
  <member type="auxiliaryCalibrationType" name="schemaVersion" handWritten="true" />
  <member type="elevationAntennaPatternType" name="values" handWritten="true" />
</binding>
