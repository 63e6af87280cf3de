<?xml version="1.0" encoding="UTF-8"?>
<!-- METS with EPDCX: DSpace's SIP, and the Repository Junction Broker's package. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
  xmlns="http://www.tei-c.org/ns/1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:peer="urn:peer-depot">
  <xsl:import href="modules/tei.xsl"/>

  <!-- A property is known by the last word of its URI: writers differ in the vocabulary that they take it from. -->
  <xsl:key name="said" match="dmdSec//statement" use="peer:last-word(@propertyURI)"/>
  <xsl:key name="described" match="dmdSec//description" use="@resourceId"/>

  <xsl:template match="/">
    <xsl:variable name="identifiers" select="key('said', 'identifier')/valueString ! normalize-space()"/>
    <xsl:variable name="citation" select="string(peer:first(key('said', 'bibliographiccitation')/valueString))"/>
    <!-- "Journal of Examples 12(3), 101-110. Acme Press, 2009. ISSN 1234-5679" is all that DSpace's package says of the journal. -->
    <xsl:variable name="cited" select="analyze-string($citation,
      '^([^0-9]+?) ([0-9]+)(\(([^)]+)\))?(, ([0-9a-zA-Z]+)-([0-9a-zA-Z]+))?([.,] |$)')//*:group"/>
    <xsl:variable name="pages" select="tokenize(peer:first(key('said', 'pages')/valueString), ' ?[-–] ?')"/>
    <!-- The main file is the first of the structure. -->
    <xsl:variable name="files" select="mets/fileSec//file"/>
    <xsl:variable name="pointed" select="for $id in mets/structMap[1]//fptr/@FILEID return $files[@ID = $id]"/>
    <xsl:call-template name="peer:article">
      <xsl:with-param name="title" select="key('said', 'title')/valueString"/>
      <xsl:with-param name="abstract" select="(key('said', 'abstract')/valueString)[1]"/>
      <xsl:with-param name="keywords" select="key('said', 'subject')/valueString"/>
      <xsl:with-param name="byline" as="element()*">
        <xsl:apply-templates select="key('said', 'creator')" mode="byline"/>
      </xsl:with-param>
      <xsl:with-param name="country" select="key('said', 'coverage')[ends-with(@vesURI, 'ISO3166')]/valueString"/>
      <xsl:with-param name="doi" select="$identifiers[matches(., '^(doi:|https?://(dx\.)?doi\.org/)?10\.[0-9]', 'i')]"/>
      <xsl:with-param name="article-id" select="$identifiers[not(matches(., '^(doi:|https?:|10\.[0-9]+/)', 'i'))]"/>
      <xsl:with-param name="journal" select="key('said', 'publication')/valueString, $cited[@nr = '1']"/>
      <xsl:with-param name="issns" select="key('said', 'issn')/valueString, substring-after($citation, 'ISSN ')"/>
      <xsl:with-param name="publisher" select="key('said', 'publisher')/valueString"/>
      <xsl:with-param name="volume" select="key('said', 'volume')/valueString, $cited[@nr = '2']"/>
      <xsl:with-param name="issue" select="key('said', 'issue')/valueString, $cited[@nr = '4']"/>
      <xsl:with-param name="first-page" select="$pages[1][$pages[2]], $cited[@nr = '6']"/>
      <xsl:with-param name="last-page" select="$pages[2], $cited[@nr = '7']"/>
      <!-- Here `available` is the date of issue. In the rights section it is the embargo's end. -->
      <xsl:with-param name="dates" select="peer:written-date('published', key('said', ('available', 'issued'))/valueString)"/>
      <xsl:with-param name="language" select="key('said', 'language')/valueString"/>
      <xsl:with-param name="licence-url" select="key('said', 'license')/valueString"/>
      <xsl:with-param name="copyright" select="key('said', 'copyrightholder')/valueString"/>
      <xsl:with-param name="funders" select="key('said', 'fnd') ! peer:funder(valueString, (),
        peer:values(key('described', @valueRef), 'grantnumber'))"/>
      <xsl:with-param name="embargo-end" select="mets/amdSec/rightsMD//description ! peer:embargo-end(.)"/>
      <xsl:with-param name="full-text" select="(($pointed, $files) ! FLocat/@href[ends-with(lower-case(.), '.pdf')])[1]"/>
    </xsl:call-template>
  </xsl:template>

  <xsl:template mode="byline" match="statement">
    <xsl:variable name="person" select="key('described', @valueRef)"/>
    <xsl:variable name="surname" select="peer:values($person, 'familyname')"/>
    <xsl:variable name="name" select="string(peer:first(valueString))"/>
    <author>
      <xsl:choose>
        <xsl:when test="$surname">
          <xsl:sequence select="peer:person(peer:values($person, 'givenname'), $surname, ())"/>
        </xsl:when>
        <!-- Persons are written "Roe, Ann". Beside such names, one without a comma is a group's. -->
        <xsl:when test="contains($name, ' ') and not(contains($name, ',')) and key('said', 'creator')/valueString[contains(., ',')]">
          <orgName>{$name}</orgName>
        </xsl:when>
        <xsl:otherwise><persName>{$name}</persName></xsl:otherwise>
      </xsl:choose>
      <xsl:for-each select="peer:values($person, 'mbox')"><email>{.}</email></xsl:for-each>
      <xsl:sequence select="peer:id('ORCID', peer:values($person, 'orcid'))"/>
      <xsl:for-each select="peer:values($person, 'affiliatedinstitution')"><affiliation>{.}</affiliation></xsl:for-each>
    </author>
  </xsl:template>

  <!-- Access that is closed with no end gives words that no reader takes for a date, and so holds the article. -->
  <xsl:function name="peer:embargo-end">
    <xsl:param name="document"/>
    <xsl:variable name="ends" select="$document/statement[peer:last-word(@propertyURI) = 'available']"/>
    <xsl:variable name="is-closed" select="$document/statement[peer:last-word(@propertyURI) = 'accessrights']
      /(@valueRef, @valueURI, valueString)[matches(., 'restricted|closed|embargo', 'i')]"/>
    <xsl:variable name="dates" select="$ends/valueString[normalize-space()] ! string()"/>
    <xsl:sequence select="if (empty($dates) and ($ends or $is-closed)) then 'restricted, with no date' else $dates"/>
  </xsl:function>

  <xsl:function name="peer:values">
    <xsl:param name="description"/>
    <xsl:param name="property"/>
    <xsl:sequence select="$description/statement[peer:last-word(@propertyURI) = $property]/valueString"/>
  </xsl:function>

  <xsl:function name="peer:last-word">
    <xsl:param name="uri"/>
    <xsl:sequence select="lower-case(tokenize(normalize-space($uri), '/')[last()])"/>
  </xsl:function>
</xsl:stylesheet>
