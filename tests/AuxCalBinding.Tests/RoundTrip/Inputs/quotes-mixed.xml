<?xml version='1.0' encoding="UTF-8"?>
<auxiliaryCalibration schemaVersion="2.10">
  <calibrationParamsList count="1">
    <calibrationParams>
      <swath>IW1</swath>
      <polarisation>VV</polarisation>
      <elevationAntennaPattern>
        <beamNominalNearRange>26.5</beamNominalNearRange>
        <beamNominalFarRange>31.25</beamNominalFarRange>
        <elevationAngleIncrement>0.05</elevationAngleIncrement>
        <values count="3">+2.500e+10 -1.250e+10 +8.125e+14 -0.000e+00 +3.500e+12 -2.000e+12</values>
      </elevationAntennaPattern>
      <azimuthAntennaPattern>
        <azimuthAngleIncrement>0.005</azimuthAngleIncrement>
        <values count='5'>-21.500 -6.250 0.000 -6.125 -22.750</values>
      </azimuthAntennaPattern>
      <azimuthAntennaElementPattern>
        <azimuthAngleIncrement>0.03</azimuthAngleIncrement>
        <values count="3">-1.7500 -0.0000 -1.8125</values>
      </azimuthAntennaElementPattern>
      <absoluteCalibrationConstant units='a "plain" factor'>1.0</absoluteCalibrationConstant>
      <noiseCalibrationFactor units="the 'linear' scale">0.625</noiseCalibrationFactor>
    </calibrationParams>
  </calibrationParamsList>
</auxiliaryCalibration>
