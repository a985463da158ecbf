<?xml version="1.0" encoding="UTF-8"?>
<!--
  The array types that all Sentinel-1 schemas share. Their XSD calls them strings, so only their names tell what they hold.
  These lines apply to a type that has a count attribute, unless a binding's own configuration says otherwise.
-->
<binding>
  <type name="complexArray" adapter="complexArray" />
  <type name="doubleArray" adapter="doubleArray" />
  <type name="doubleCoefficientArray" adapter="doubleArray" />
  <type name="floatArray" adapter="doubleArray" />
  <type name="floatCoefficientArray" adapter="doubleArray" />
  <type name="floatPatternArray" adapter="doubleArray" />
  <type name="intArray" adapter="int32Array" />
  <type name="uint64Array" adapter="uint64Array" />
</binding>
