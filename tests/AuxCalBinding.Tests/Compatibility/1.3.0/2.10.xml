<?xml version="1.0" encoding="UTF-8"?>
<auxiliaryCalibration schemaVersion="2.10" xmlns:xsi="http://www.w3.org/2001/XMLSchema-instance" xsi:noNamespaceSchemaLocation="../support/s1-aux-cal.xsd">
  <calibrationParamsList count="3">
    <calibrationParams>
      <swath>IW1</swath>
      <polarisation>VV</polarisation>
      <elevationAntennaPattern>
        <beamNominalNearRange units="degrees">26.5</beamNominalNearRange>
        <beamNominalFarRange>31.25</beamNominalFarRange>
        <elevationAngleIncrement>0.05</elevationAngleIncrement>
        <values count="5">2.5E+10 -1.25E+10 4E+12 3E+12 8.125E+14 -0 3.5E+12 -2E+12 -1.5E+10 7E+09</values>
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
    <calibrationParams>
      <swath>IW2</swath>
      <polarisation>VH</polarisation>
      <elevationAntennaPattern>
        <beamNominalNearRange>26.5</beamNominalNearRange>
        <beamNominalFarRange>31.25</beamNominalFarRange>
        <elevationAngleIncrement>0.05</elevationAngleIncrement>
        <values count="3">1E+09 0 5E+13 1E+12 2E+09 -1E+09</values>
      </elevationAntennaPattern>
      <azimuthAntennaPattern>
        <azimuthAngleIncrement>0.005</azimuthAngleIncrement>
        <values count="3">-9 0 -8.5</values>
      </azimuthAntennaPattern>
      <azimuthAntennaElementPattern>
        <azimuthAngleIncrement>0.03</azimuthAngleIncrement>
        <values count="3">-2 0 -2.5</values>
      </azimuthAntennaElementPattern>
      <absoluteCalibrationConstant>1</absoluteCalibrationConstant>
      <noiseCalibrationFactor>0.7512</noiseCalibrationFactor>
    </calibrationParams>
    <calibrationParams>
      <swath>WV1</swath>
      <polarisation>HH</polarisation>
      <elevationAntennaPattern>
        <beamNominalNearRange>26.5</beamNominalNearRange>
        <beamNominalFarRange>31.25</beamNominalFarRange>
        <elevationAngleIncrement>0.05</elevationAngleIncrement>
        <values count="3">3E+09 0 6E+13 2E+12 4E+09 -1E+09</values>
      </elevationAntennaPattern>
      <azimuthAntennaPattern>
        <azimuthAngleIncrement>0.005</azimuthAngleIncrement>
        <values count="3">-7 0 -7.5</values>
      </azimuthAntennaPattern>
      <azimuthAntennaElementPattern>
        <azimuthAngleIncrement>0</azimuthAngleIncrement>
        <values count="1">1</values>
      </azimuthAntennaElementPattern>
      <absoluteCalibrationConstant>1</absoluteCalibrationConstant>
      <noiseCalibrationFactor>1</noiseCalibrationFactor>
    </calibrationParams>
  </calibrationParamsList>
</auxiliaryCalibration>
