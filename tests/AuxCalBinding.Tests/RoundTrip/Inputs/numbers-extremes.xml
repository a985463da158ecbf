<?xml version="1.0" encoding="UTF-8"?>
<auxiliaryCalibration schemaVersion="2.10">
  <calibrationParamsList count="1">
    <calibrationParams>
      <swath>IW1</swath>
      <polarisation>VV</polarisation>
      <elevationAntennaPattern>
        <beamNominalNearRange>26.5</beamNominalNearRange>
        <beamNominalFarRange>31.25</beamNominalFarRange>
        <elevationAngleIncrement>0.05</elevationAngleIncrement>
        <values count="3">1.7976931348623157e308 -4.9e-324 2.2250738585072014e-308 -0.0 9007199254740993 0.1000000000000000055511151231257827</values>
      </elevationAntennaPattern>
      <azimuthAntennaPattern>
        <azimuthAngleIncrement>0.005</azimuthAngleIncrement>
        <values count="5">-21.500 -6.250 0.000 -6.125 -22.750</values>
      </azimuthAntennaPattern>
      <azimuthAntennaElementPattern>
        <azimuthAngleIncrement>0.03</azimuthAngleIncrement>
        <values count="3">-1e23 -0.30000000000000004 -123456789.123456789</values>
      </azimuthAntennaElementPattern>
      <absoluteCalibrationConstant>1.0</absoluteCalibrationConstant>
      <noiseCalibrationFactor>0.625</noiseCalibrationFactor>
    </calibrationParams>
  </calibrationParamsList>
</auxiliaryCalibration>
