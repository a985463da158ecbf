<?xml version="1.0" encoding="UTF-8"?>
<auxiliaryCalibration schemaVersion="2.10">
  <calibrationParamsList count="1">
    <calibrationParams>
      <swath>IW1</swath>
      <polarisation>VV</polarisation>
      <elevationAntennaPattern>
        <beamNominalNearRange>+026.50</beamNominalNearRange>
        <beamNominalFarRange>3.125E1</beamNominalFarRange>
        <elevationAngleIncrement>.05</elevationAngleIncrement>
        <values count="3">25000000000 -1.25E10 8125e11 -0 +.35e+013 -2000000000000.000</values>
      </elevationAntennaPattern>
      <azimuthAntennaPattern>
        <azimuthAngleIncrement>5e-3</azimuthAngleIncrement>
        <values count="05">-2.15e1 -6.250 0e0 -06.125 -22.75000000000000000000</values>
      </azimuthAntennaPattern>
      <azimuthAntennaElementPattern>
        <azimuthAngleIncrement>0.03</azimuthAngleIncrement>
        <values count="3">-1.7500 -0.0000 -1.8125</values>
      </azimuthAntennaElementPattern>
      <absoluteCalibrationConstant>1.</absoluteCalibrationConstant>
      <noiseCalibrationFactor>0.625</noiseCalibrationFactor>
    </calibrationParams>
  </calibrationParamsList>
</auxiliaryCalibration>
