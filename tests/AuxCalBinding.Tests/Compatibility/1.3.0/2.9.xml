<?xml version="1.0" encoding="UTF-8"?>
<auxiliaryCalibration xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../support/s1-aux-cal.xsd">
  <calibrationParamsList count="1">
    <calibrationParams>
      <swath>IW1</swath>
      <polarisation>VV</polarisation>
      <elevationAntennaPattern>
        <beamNominalNearRange units="degrees">26.5</beamNominalNearRange>
        <beamNominalFarRange>31.25</beamNominalFarRange>
        <elevationAngleIncrement>0.05</elevationAngleIncrement>
        <values count="3">-20.5 0 -21</values>
      </elevationAntennaPattern>
      <azimuthAntennaPattern>
        <azimuthAngleIncrement>0.005</azimuthAngleIncrement>
        <values count="5" units="dB">-21.5 -6.25 0 -6.125 -22.75</values>
      </azimuthAntennaPattern>
      <azimuthAntennaElementPattern>
        <azimuthAngleIncrement>0.03</azimuthAngleIncrement>
        <values count="3">-1.75 -0 -1.8125</values>
      </azimuthAntennaElementPattern>
      <absoluteCalibrationConstant>1</absoluteCalibrationConstant>
      <noiseCalibrationFactor>0.625</noiseCalibrationFactor>
    </calibrationParams>
  </calibrationParamsList>
</auxiliaryCalibration>
