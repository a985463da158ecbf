using System.Globalization;
using System.Text;
using AuxCalBinding.Documents;
using AuxCalBinding.Packaging.Manifests;
using AuxCalBinding.Runtime.Buffers;
using AuxCalBinding.Runtime.Xml;

namespace AuxCalBinding.Features.Publishing;

/// <summary>
/// Writes the manifest of a new product. It uses the namespace prefixes of published manifests, because some readers match them as text.
/// </summary>
internal static class ManifestTemplate
{
    public static byte[] Fill(AuxCalManifest manifest, ReadOnlySpan<byte> data, bool isSynthetic, string? facility)
    {
        char satellite = manifest.Mission.ToString()[^1];
        string processingName = "Packed with AuxCalBinding" + (isSynthetic ? $". {AuxCalSample.Notice}" : "");
        string generation = FormatTime(manifest.Generation);
        string description = FormatDescriptionElement(manifest.ChangeDescription);

        // Some readers fail without a facility. The muninn-sentinel1 archiver identifies a facility by its site, so the site holds the name
        // too.
        string facilityName = Escape(facility ?? "Unknown", quote: (byte)'"');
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
                      <safe:processing name="{processingName}" start="{generation}" stop="{generation}">
                        <safe:facility name="{facilityName}" organisation="Unknown" site="{facilityName}" country="Unknown"/>
                      </safe:processing>
                    </xmlData>
                  </metadataWrap>
                </metadataObject>
                <metadataObject ID="platform" classification="DESCRIPTION" category="DMD">
                  <metadataWrap mimeType="text/xml" vocabularyName="SAFE" textInfo="Platform">
                    <xmlData>
                      <safe:platform>
                        <safe:nssdcIdentifier>{GetDesignator(manifest.Mission)}</safe:nssdcIdentifier>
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
                        <s1auxsar:validity>{FormatTime(manifest.Validity)}</s1auxsar:validity>
                        <s1auxsar:generation>{generation}</s1auxsar:generation>
                        <s1auxsar:instrumentConfigurationId>{manifest.ConfigurationId}</s1auxsar:instrumentConfigurationId>{description}
                      </s1auxsar:standAloneProductInformation>
                    </xmlData>
                  </metadataWrap>
                </metadataObject>
                <metadataObject ID="auxSchema" classification="SYNTAX" category="REP">
                  <metadataReference mimeType="text/xml" locatorType="URL" href="./{SafeLayout.SupportFolder}{AuxCalSchema.MainXsdName}"/>
                </metadataObject>
                <metadataObject ID="s1ObjectTypesSchema" classification="SYNTAX" category="REP">
                  <metadataReference mimeType="text/xml" locatorType="URL" href="./{SafeLayout.SupportFolder}{AuxCalSchema.TypesXsdName}"/>
                </metadataObject>
              </metadataSection>
              <dataObjectSection>
                <dataObject ID="auxData" repID="auxSchema">
                  <byteStream mimeType="text/xml" size="{data.Length}">
                    <fileLocation locatorType="URL" href="./{manifest.Identity.DataFile}"/>
                    <checksum checksumName="MD5">{AuxiliaryManifest.ComputeMd5(data)}</checksum>
                  </byteStream>
                </dataObject>
              </dataObjectSection>
            </xfdu:XFDU>

            """
        );
        return Encoding.UTF8.GetBytes(text);
    }

    private static string FormatTime(DateTime time) =>
        time.ToString("yyyy'-'MM'-'dd'T'HH':'mm':'ss'.'ffffff", CultureInfo.InvariantCulture);

    /// <summary>The satellite's international designator (COSPAR ID).</summary>
    private static string GetDesignator(Mission mission) =>
        mission switch
        {
            Mission.S1A => "2014-016A",
            Mission.S1B => "2016-025A",
            Mission.S1C => "2024-235A",
            Mission.S1D => "2025-251A",
            _ => throw new ArgumentOutOfRangeException(nameof(mission)),
        };

    private static string FormatDescriptionElement(string? text) =>
        text is null ? "" : $"\n            <s1auxsar:changeDescription>{Escape(text)}</s1auxsar:changeDescription>";

    private static string Escape(string text, byte quote = 0)
    {
        using var escaped = new ByteBuffer();
        XmlEscaper.Write(Encoding.UTF8.GetBytes(text), escaped, quote);
        return Encoding.UTF8.GetString(escaped.Written);
    }
}
