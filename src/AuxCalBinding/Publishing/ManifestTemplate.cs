using System.Globalization;
using System.Text;

namespace AuxCalBinding;

/// <summary>Writes the manifest of a new product, with the prefixes that published ones use, since some readers match them as text.</summary>
internal static class ManifestTemplate
{
    public static byte[] Fill(AuxCalManifest manifest, ReadOnlySpan<byte> data, bool isSynthetic)
    {
        char satellite = manifest.Mission.ToString()[^1];
        string step = "Packed with AuxCalBinding" + (isSynthetic ? $". {AuxCalSample.Notice}" : "");
        (string generation, string description) = (Time(manifest.Generation), Description(manifest.ChangeDescription));

        // Where it was packed is not known, but some readers fail without a facility and its site.
        string text = string.Create(
            CultureInfo.InvariantCulture,
            $"""
            <?xml version="1.0" encoding="UTF-8"?>
            <xfdu:XFDU xmlns:xfdu="urn:ccsds:schema:xfdu:1" xmlns:safe="http://www.esa.int/safe/sentinel-1.0" xmlns:s1auxsar="http://www.esa.int/safe/sentinel-1.0/sentinel-1/auxiliary/sar" version="esa/safe/sentinel-1.0/sentinel-1/auxiliary/sar/cal">
              <informationPackageMap>
                <xfdu:contentUnit unitType="SAFE Archive Information Package" textInfo="Calibration data for Sentinel-1{satellite}" dmdID="platform standAloneProductInformation" pdiID="processing">
                  <xfdu:contentUnit unitType="Measurement Data Unit" repID="auxSchema">
                    <dataObjectPointer dataObjectID="auxData"/>
                  </xfdu:contentUnit>
                </xfdu:contentUnit>
              </informationPackageMap>
              <metadataSection>
                <metadataObject ID="processing" classification="PROVENANCE" category="PDI">
                  <metadataWrap mimeType="text/xml" vocabularyName="SAFE" textInfo="Processing">
                    <xmlData>
                      <safe:processing name="{step}" start="{generation}" stop="{generation}">
                        <safe:facility name="Unknown" organisation="Unknown" site="Unknown" country="Unknown"/>
                      </safe:processing>
                    </xmlData>
                  </metadataWrap>
                </metadataObject>
                <metadataObject ID="platform" classification="DESCRIPTION" category="DMD">
                  <metadataWrap mimeType="text/xml" vocabularyName="SAFE" textInfo="Platform">
                    <xmlData>
                      <safe:platform>
                        <safe:nssdcIdentifier>{Designator(manifest.Mission)}</safe:nssdcIdentifier>
                        <safe:familyName>SENTINEL-1</safe:familyName>
                        <safe:number>{satellite}</safe:number>
                        <safe:instrument>
                          <safe:familyName abbreviation="SAR">Synthetic Aperture Radar</safe:familyName>
                        </safe:instrument>
                      </safe:platform>
                    </xmlData>
                  </metadataWrap>
                </metadataObject>
                <metadataObject ID="standAloneProductInformation" classification="DESCRIPTION" category="DMD">
                  <metadataWrap mimeType="text/xml" vocabularyName="SAFE" textInfo="Product">
                    <xmlData>
                      <s1auxsar:standAloneProductInformation>
                        <s1auxsar:auxProductType>{AuxCalSchema.ProductType}</s1auxsar:auxProductType>
                        <s1auxsar:validity>{Time(manifest.Validity)}</s1auxsar:validity>
                        <s1auxsar:generation>{generation}</s1auxsar:generation>
                        <s1auxsar:instrumentConfigurationId>{manifest.ConfigurationId}</s1auxsar:instrumentConfigurationId>{description}
                      </s1auxsar:standAloneProductInformation>
                    </xmlData>
                  </metadataWrap>
                </metadataObject>
                <metadataObject ID="auxSchema" classification="SYNTAX" category="REP">
                  <metadataReference mimeType="text/xml" locatorType="URL" href="./{SafeLayout.SupportFolder}{AuxCalSchema.MainFile}"/>
                </metadataObject>
                <metadataObject ID="s1ObjectTypesSchema" classification="SYNTAX" category="REP">
                  <metadataReference mimeType="text/xml" locatorType="URL" href="./{SafeLayout.SupportFolder}{AuxCalSchema.TypesFile}"/>
                </metadataObject>
              </metadataSection>
              <dataObjectSection>
                <dataObject ID="auxData" repID="auxSchema">
                  <byteStream mimeType="text/xml" size="{data.Length}">
                    <fileLocation locatorType="URL" href="./{manifest.Identity.DataFile}"/>
                    <checksum checksumName="MD5">{ManifestFile.Md5Of(data)}</checksum>
                  </byteStream>
                </dataObject>
              </dataObjectSection>
            </xfdu:XFDU>

            """
        );
        return Encoding.UTF8.GetBytes(text);
    }

    private static string Time(DateTime time) => time.ToString("yyyy'-'MM'-'dd'T'HH':'mm':'ss'.'ffffff", CultureInfo.InvariantCulture);

    // Manifests hold zeros for a satellite whose international designator was not known.
    private static string Designator(Mission mission) =>
        mission switch
        {
            Mission.S1A => "2014-016A",
            Mission.S1B => "2016-025A",
            Mission.S1C => "2024-235A",
            _ => "0000-000A",
        };

    private static string Description(string? text)
    {
        if (text is null)
        {
            return "";
        }

        using var escaped = new ByteBuffer();
        XmlEscaper.Write(Encoding.UTF8.GetBytes(text), escaped);
        return $"\n            <s1auxsar:changeDescription>{Encoding.UTF8.GetString(escaped.Written)}</s1auxsar:changeDescription>";
    }
}
