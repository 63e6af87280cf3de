<?xml version="1.0" encoding="UTF-8"?>
<!--
  The TEI of one article. Values are passed on as found: the TEI reader cleans, links and judges them.
  Patterns here and in the formats spell out [0-9] and [a-z]: \W and \p{L} cost a millisecond at every call.
-->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
  xmlns="http://www.tei-c.org/ns/1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:peer="urn:peer-depot">
  <xsl:import href="text.xsl"/>

  <xsl:template name="peer:article">
    <!-- Source elements, whose content goes through the mode peer:text. -->
    <xsl:param name="title" select="()"/>
    <xsl:param name="subtitle" select="()"/>
    <xsl:param name="abstract" select="()"/>
    <xsl:param name="keywords" select="()"/>
    <!-- TEI elements. -->
    <xsl:param name="byline" select="()"/>
    <xsl:param name="other-ids" select="()"/>
    <xsl:param name="dates" select="()"/>
    <xsl:param name="funders" select="()"/>
    <!-- Nodes or strings. Where one value is wanted, the first that is not blank counts. -->
    <xsl:param name="doi" select="()"/>
    <xsl:param name="article-id" select="()"/>
    <xsl:param name="journal" select="()"/>
    <xsl:param name="issns" select="()"/>
    <xsl:param name="publisher" select="()"/>
    <xsl:param name="volume" select="()"/>
    <xsl:param name="issue" select="()"/>
    <xsl:param name="first-page" select="()"/>
    <xsl:param name="last-page" select="()"/>
    <xsl:param name="article-number" select="()"/>
    <xsl:param name="types" select="()"/>
    <xsl:param name="subjects" select="()"/>
    <xsl:param name="language" select="()"/>
    <xsl:param name="licence-url" select="()"/>
    <xsl:param name="licence-text" select="()"/>
    <xsl:param name="licence-start" select="()"/>
    <xsl:param name="copyright" select="()"/>
    <xsl:param name="embargo" select="()"/>
    <xsl:param name="embargo-end" select="()"/>
    <xsl:param name="country" select="()"/>
    <xsl:param name="full-text" select="()"/>
    <xsl:param name="supplements" select="()"/>
    <TEI>
      <teiHeader>
        <fileDesc>
          <titleStmt>
            <title type="main"><xsl:apply-templates select="$title[1]/node()" mode="peer:text"/></title>
            <title type="sub"><xsl:apply-templates select="$subtitle[1]/node()" mode="peer:text"/></title>
            <xsl:sequence select="$funders"/>
          </titleStmt>
          <publicationStmt>
            <publisher>{peer:first($publisher)}</publisher>
            <availability>
              <licence target="{peer:first($licence-url)}" from="{peer:first($licence-start)}">{$licence-text}</licence>
              <ab type="copyright">{peer:first($copyright)}</ab>
              <xsl:for-each select="$embargo"><ab type="embargo">{.}</ab></xsl:for-each>
              <xsl:for-each select="$embargo-end"><ab type="embargo-end">{.}</ab></xsl:for-each>
            </availability>
          </publicationStmt>
          <notesStmt>
            <xsl:for-each select="$full-text"><note type="full-text">{.}</note></xsl:for-each>
            <xsl:for-each select="$supplements"><note type="supplement">{.}</note></xsl:for-each>
          </notesStmt>
          <sourceDesc>
            <biblStruct>
              <analytic>
                <xsl:sequence select="$byline"/>
                <xsl:for-each select="$doi"><idno type="DOI">{.}</idno></xsl:for-each>
                <idno type="publisher-id">{peer:first($article-id)}</idno>
                <xsl:sequence select="$other-ids"/>
              </analytic>
              <monogr>
                <title level="j" type="main">{peer:first($journal)}</title>
                <xsl:for-each select="$issns"><idno type="ISSN">{.}</idno></xsl:for-each>
                <imprint>
                  <biblScope unit="volume">{peer:first($volume)}</biblScope>
                  <biblScope unit="issue">{peer:first($issue)}</biblScope>
                  <biblScope unit="page" from="{peer:first($first-page)}" to="{peer:first($last-page)}"/>
                  <biblScope unit="article-number">{peer:first($article-number)}</biblScope>
                  <xsl:sequence select="$dates"/>
                </imprint>
              </monogr>
            </biblStruct>
          </sourceDesc>
        </fileDesc>
        <profileDesc>
          <langUsage><language ident="{peer:first($language)}"/></langUsage>
          <abstract><xsl:apply-templates select="$abstract" mode="peer:text"/></abstract>
          <textClass>
            <xsl:for-each select="$types"><classCode scheme="article-type">{.}</classCode></xsl:for-each>
            <xsl:for-each select="$subjects"><classCode scheme="subject">{.}</classCode></xsl:for-each>
            <keywords>
              <xsl:for-each select="$keywords"><term><xsl:apply-templates mode="peer:text"/></term></xsl:for-each>
            </keywords>
          </textClass>
          <xsl:for-each select="$country[1]">
            <settingDesc><place type="coverage"><country key="{.}"/></place></settingDesc>
          </xsl:for-each>
        </profileDesc>
      </teiHeader>
    </TEI>
  </xsl:template>

  <xsl:function name="peer:first">
    <xsl:param name="values"/>
    <xsl:sequence select="($values ! normalize-space(string(.)))[. != ''][1]"/>
  </xsl:function>

  <xsl:function name="peer:id">
    <xsl:param name="type"/>
    <xsl:param name="values"/>
    <xsl:for-each select="$values"><idno type="{$type}">{.}</idno></xsl:for-each>
  </xsl:function>

  <!-- Type 'published', or 'collection' for a date that counts only when there is no other. -->
  <xsl:function name="peer:date">
    <xsl:param name="type"/>
    <xsl:param name="year"/>
    <xsl:param name="month"/>
    <xsl:param name="day"/>
    <date type="{$type}">
      <seg type="year">{$year[1]}</seg>
      <seg type="month">{$month[1]}</seg>
      <seg type="day">{$day[1]}</seg>
    </date>
  </xsl:function>

  <xsl:function name="peer:written-date">
    <xsl:param name="type"/>
    <xsl:param name="values"/>
    <xsl:for-each select="$values"><date type="{$type}">{.}</date></xsl:for-each>
  </xsl:function>

  <!-- From a history in words: "Received 3 May 2008; published online 14 March 2009". -->
  <xsl:function name="peer:online-date-in">
    <xsl:param name="texts"/>
    <xsl:analyze-string select="normalize-space(string-join($texts, ' '))" flags="i"
      regex="(published|available) on-?line:? (on )?(([0-9][0-9]? [^ 0-9]+|[^ 0-9]+ [0-9][0-9]?,) [0-9]{{4}})">
      <xsl:matching-substring><date type="published">{regex-group(3)}</date></xsl:matching-substring>
    </xsl:analyze-string>
  </xsl:function>

  <xsl:function name="peer:person">
    <xsl:param name="given-names"/>
    <xsl:param name="surname"/>
    <xsl:param name="suffix"/>
    <persName>
      <forename>{$given-names ! string()}</forename>
      <surname>{$surname ! string()}</surname>
      <xsl:if test="exists($suffix)"><genName>{$suffix}</genName></xsl:if>
    </persName>
  </xsl:function>

  <xsl:function name="peer:funder">
    <xsl:param name="name"/>
    <xsl:param name="ids"/>
    <xsl:param name="awards"/>
    <funder>
      <orgName>{peer:first($name)}</orgName>
      <xsl:sequence select="peer:id('funder', $ids), peer:id('award', $awards)"/>
    </funder>
  </xsl:function>
</xsl:stylesheet>
