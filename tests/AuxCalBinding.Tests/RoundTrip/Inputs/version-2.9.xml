<?xml version="1.0" encoding="UTF-8"?>
<auxiliaryCalibration>
  <calibrationParamsList count="1">
    <calibrationParams>
      <swath>IW1</swath>
      <polarisation>VV</polarisation>
      <elevationAntennaPattern>
        <beamNominalNearRange>26.5</beamNominalNearRange>
        <beamNominalFarRange>31.25</beamNominalFarRange>
        <elevationAngleIncrement>0.05</elevationAngleIncrement>
        <values count="3">103.25 149.0975 126.5</values>
      </elevationAntennaPattern>
      <azimuthAntennaPattern>
        <azimuthAngleIncrement>0.005</azimuthAngleIncrement>
        <values count="5">-21.500 -6.250 0.000 -6.125 -22.750</values>
      </azimuthAntennaPattern>
      <azimuthAntennaElementPattern>
        <azimuthAngleIncrement>0.03</azimuthAngleIncrement>
        <values count="3">-1.7500 -0.0000 -1.8125</values>
      </azimuthAntennaElementPattern>
      <absoluteCalibrationConstant>1.0</absoluteCalibrationConstant>
      <noiseCalibrationFactor>0.625</noiseCalibrationFactor>
    </calibrationParams>
  </calibrationParamsList>
</auxiliaryCalibration>
