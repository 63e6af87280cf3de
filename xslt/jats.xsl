<?xml version="1.0" encoding="UTF-8"?>
<!-- NLM 2.x and 3.0, and every version of JATS. -->
<xsl:stylesheet version="3.0" expand-text="yes" exclude-result-prefixes="#all"
  xmlns="http://www.tei-c.org/ns/1.0" xmlns:xsl="http://www.w3.org/1999/XSL/Transform" xmlns:peer="urn:peer-depot">
  <xsl:import href="modules/tei.xsl"/>

  <xsl:template match="/">
    <xsl:apply-templates select="article/front/article-meta"/>
  </xsl:template>

  <xsl:template match="article-meta">
    <xsl:variable name="article" select="../.."/>
    <xsl:variable name="journal" select="../journal-meta"/>
    <xsl:variable name="ids" select="article-id[not(@specific-use = ('version', 'preprint'))]"/>
    <xsl:variable name="licence" select="(permissions/license, license)[1]"/>
    <xsl:variable name="groups" select="article-categories//subj-group"/>
    <xsl:variable name="headings" select="$groups[matches(@subj-group-type, 'head|type|categ|toc|section', 'i')
      or not(@subj-group-type)]/subject"/>
    <xsl:variable name="abstracts" select="abstract[not(matches(@abstract-type,
      'graphic|toc|teaser|highlight|precis|video|editor|key-?points|web-summary', 'i'))]"/>
    <xsl:call-template name="peer:article">
      <xsl:with-param name="title" select="title-group/article-title"/>
      <xsl:with-param name="subtitle" select="title-group/subtitle[not(matches(@content-type, 'running|short'))]"/>
      <xsl:with-param name="abstract" select="($abstracts[not(@abstract-type)], $abstracts)[1]"/>
      <xsl:with-param name="keywords" select="kwd-group[not(matches(@kwd-group-type, 'abbr', 'i'))]//kwd"/>
      <xsl:with-param name="byline" as="element()*">
        <xsl:apply-templates select="*" mode="byline"/>
        <!-- Notes and affiliations at the back count only when an author points to them. -->
        <xsl:variable name="elsewhere" select="(../notes, ../fn-group, $article/back)
          ! descendant::*[self::fn or self::aff or self::corresp or self::bio]"/>
        <xsl:if test="$elsewhere">
          <xsl:variable name="cited" select="' ' || string-join(descendant::contrib ! xref ! @rid, ' ') || ' '"/>
          <xsl:apply-templates mode="byline"
            select="$elsewhere[@fn-type = 'corresp' or @id and contains($cited, ' ' || @id || ' ')]"/>
        </xsl:if>
      </xsl:with-param>
      <xsl:with-param name="doi" select="$ids[lower-case(@pub-id-type) = 'doi'], article-id[@pub-id-type = 'doi'],
        $ids[starts-with(normalize-space(), '10.') and not(@pub-id-type)],
        ($ids, self-uri/@href)[matches(., 'doi(\.org)?/10\.')] ! replace(., '^.*?doi(\.org)?/10\.', 'doi.org/10.')"/>
      <xsl:with-param name="article-id" select="$ids[@pub-id-type = ('publisher-id', 'publisher')],
        $ids[@pub-id-type = ('manuscript', 'pii', 'art-access-id')]"/>
      <xsl:with-param name="other-ids" select="$ids[@pub-id-type = ('pmid', 'pmc', 'pmcid', 'pii', 'arxiv')]
        ! peer:id(@pub-id-type, .)"/>
      <xsl:with-param name="journal" select="$journal//journal-title, $journal//abbrev-journal-title[@abbrev-type = 'full'],
        $journal//abbrev-journal-title, $journal/journal-id[@journal-id-type = 'nlm-ta']"/>
      <xsl:with-param name="issns" select="$journal/issn,
        $journal[not(issn[normalize-space()])]/(issn-l, journal-id[ends-with(lower-case(@journal-id-type), 'issn')])"/>
      <xsl:with-param name="publisher" select="$journal/publisher/publisher-name"/>
      <xsl:with-param name="volume" select="volume"/>
      <xsl:with-param name="issue" select="issue"/>
      <xsl:with-param name="first-page" select="fpage"/>
      <xsl:with-param name="last-page" select="lpage"/>
      <xsl:with-param name="article-number" select="elocation-id"/>
      <xsl:with-param name="dates" as="element()*">
        <xsl:apply-templates mode="date" select="pub-date, (history/date, pub-history//(date, pub-date))
          [matches(peer:first((@date-type, @pub-type, ../@event-type)), '^[ep]?-?pub|online|^print|first.release', 'i')]"/>
      </xsl:with-param>
      <xsl:with-param name="types" select="string($article/@article-type), $headings"/>
      <xsl:with-param name="subjects" select="$groups/subject except $headings"/>
      <xsl:with-param name="language" select="$article/@xml:lang, title-group/article-title/@xml:lang"/>
      <xsl:with-param name="licence-url" select="$licence/@href, $licence/license_ref,
        $licence//*/@href[matches(., 'licen|commons|polic|terms|rights|access', 'i')]"/>
      <xsl:with-param name="licence-text" select="$licence/(license-p, p)"/>
      <xsl:with-param name="licence-start" select="peer:licence-start($licence)"/>
      <xsl:with-param name="copyright" select="permissions/copyright-statement, copyright-statement,
        permissions[copyright-holder] ! string-join(('©', copyright-year, copyright-holder), ' ')"/>
      <xsl:with-param name="funders" as="element()*">
        <xsl:for-each select="(funding-group, support-group/funding-group)/award-group/funding-source, contract-sponsor">
          <!-- Not current(): in a function's argument, it makes SaxonJS 2.7 yield nothing. -->
          <xsl:variable name="id" select="@id"/>
          <xsl:variable name="marks" select=".//institution-id, .//named-content[matches(@content-type, 'id|doi', 'i')]"/>
          <xsl:sequence select="peer:funder(string-join(.//text() except $marks/text(), ' '), ($marks, @href, parent::award-group[count(funding-source) = 1]/@href),
            (../award-id, ../contract-num[@rid = $id]))"/>
        </xsl:for-each>
      </xsl:with-param>
      <!-- PubMed Central's own embargo and release dates are no embargo of the publisher's. -->
      <xsl:with-param name="embargo" select="(custom-meta-group, custom-meta-wrap)/custom-meta
        [matches(meta-name[1], 'embargo', 'i') and not(matches(meta-name[1], 'pmc|press|media', 'i'))]
        ! peer:embargo-value(string(meta-name[1]), normalize-space(meta-value[1]))"/>
      <xsl:with-param name="full-text" select="self-uri[matches(string-join(@*, ' '), 'pdf', 'i')]/@href,
        self-uri[not(@href)][matches(., '\.pdf\s*$', 'i')]"/>
      <!-- Some publishers list the article's other versions and its reviews in the same way. -->
      <xsl:with-param name="supplements" select="(., $article, $article/back/descendant-or-self::*)
        /(supplementary-material | inline-supplementary-material)
        [not(matches(string-join((@content-type, @specific-use), ' '), 'history|version|manuscript|print|review', 'i'))]
        /(@href | media/@href)"/>
    </xsl:call-template>
  </xsl:template>

  <!-- It may lift an embargo: so it is the latest, and never that of other terms beside an open licence without a clear one. -->
  <xsl:function name="peer:licence-start">
    <xsl:param name="licence"/>
    <xsl:variable name="refs" select="$licence/license_ref"/>
    <xsl:variable name="open" select="$refs[contains(lower-case(.), 'creativecommons.org')]"/>
    <xsl:variable name="is-clear" select="count($refs) = 1 or not($refs[@start_date][not(matches(@start_date, '^\d{4}(-|$)'))])"/>
    <xsl:variable name="is-own" select="if ($open) then not($open[not(@start_date)])
      else not(contains(lower-case($licence/@href), 'creativecommons.org') and $refs[normalize-space()])"/>
    <xsl:sequence select="max($refs/@start_date ! string())[$is-clear and $is-own]"/>
  </xsl:function>

  <!-- The name may give a unit, or show the value to be a flag or a date. Quoted with its name, a value holds the article. -->
  <xsl:function name="peer:embargo-value">
    <xsl:param name="name"/>
    <xsl:param name="value"/>
    <xsl:sequence select="if (not(matches($value, '^[\d.,]+$'))) then $value[$value]
      else if (matches($name, 'day|week|date|end|until|expir|flag|status|type|embargoed|^\s*(has|is|under)', 'i'))
      then $name || ': ' || $value
      else if (matches($name, 'year', 'i')) then $value || ' years' else $value"/>
  </xsl:function>

  <xsl:template match="*" mode="date">
    <xsl:variable name="kind" select="lower-case(string-join((@pub-type, @date-type, ../@event-type), ' '))"/>
    <xsl:variable name="version" select="string-join((@specific-use, @publication-format,
      parent::event/(event-desc, article-version, self-uri/@content-type)), ' ')"/>
    <!-- A kind of date that we do not know may come before publication, so it counts only when there is no other. -->
    <xsl:variable name="known" select="not(normalize-space($kind))
      or matches($kind, 'pub|online|print|electr|web|issue|cover|aop|ahead|advance|first|asap|early')"/>
    <xsl:if test="not(matches($version, 'pre-?print', 'i') and not(matches($version, 'version.of.record', 'i'))
      or matches($kind, 'decision|conference|proof|production|arxiv|(^| )(acc|rec)( |$)')
      or matches($kind, 'receiv|accept|pre-?print|pmc|nihms|submi|(^|[^a-z])rev|correct|retract|withdraw|regist|creat')
      or matches($kind, 'updat|modif|open-?access|free|embargo|copyright|approv|request|entrez|pubmed|medline|^release'))">
      <date type="{if (matches($kind, 'collection|year|volume') or not($known)) then 'collection' else 'published'}"
        when="{(@iso-8601-date, string-date/@iso-8601-date)[1]}">
        <xsl:for-each select="(., string-date[year and month and day]) ! (year, month, day, season)"><seg type="{local-name()}">{.}</seg></xsl:for-each>
        <xsl:value-of select="string-date, text()"/>
      </date>
    </xsl:if>
  </xsl:template>

  <xsl:mode name="byline" on-no-match="deep-skip"/>

  <xsl:template mode="byline" match="author-notes | fn-group | address">
    <xsl:apply-templates select="*" mode="#current"/>
  </xsl:template>

  <xsl:template mode="byline" match="contrib-group">
    <milestone unit="group"/>
    <xsl:apply-templates select="*" mode="#current"/>
    <milestone unit="group"/>
  </xsl:template>

  <!-- Nearly every author is this simple, and this rule does the next one's work in half the time. -->
  <xsl:template mode="byline" priority="2" match="contrib[@contrib-type = 'author'][not(@rid or @corresp)]
    [name[1][surname[not(*)] and given-names[not(*)] and count(*) = 2]][not(name[2] or ../@content-type or ../parent::collab)]">
    <author xml:id="{@id}">
      <persName><forename>{name/given-names}</forename><surname>{name/surname}</surname></persName>
      <xsl:apply-templates select="*[not(self::name)]" mode="#current"/>
    </author>
  </xsl:template>

  <xsl:template mode="byline" match="contrib">
    <xsl:variable name="kind" select="lower-case((@contrib-type, ../@content-type)[1])"/>
    <xsl:variable name="name" select="(name, string-name, name-alternatives/*)[normalize-space()]"/>
    <xsl:variable name="writes" select="if (@contrib-type)
      then matches($kind, 'auth|^aut$|autor|auteur|corresp|creator|writer|collab|group|person|presenter|contributor')
        and not(contains($kind, 'edit')) or $kind = 'reviewer' and contains(/article/@article-type, '-review')
      else not(matches($kind, 'edit|review|translat') or matches(role[1], 'editor', 'i'))"/>
    <xsl:variable name="member" select="../parent::collab or matches($kind, 'non-byline|collaborator|investigator')
      or matches(../@content-type, 'collab|investigator|member|non-byline', 'i')"/>
    <xsl:element name="{if ($writes) then 'author' else 'editor'}">
      <xsl:attribute name="xml:id" select="@id"/>
      <xsl:attribute name="role" select="'member'[$member],
        'corresp'[contains($kind, 'corresp') or lower-case(current()/@corresp) = ('yes', 'y', 'true', '1')]"/>
      <xsl:apply-templates mode="name" select="if (count($name) = 1) then $name
        else ($name[not(matches(., '[&#x370;-&#x1DFF;&#x2E80;-&#xD7FF;]'))][surname], $name[surname], $name)[1]"/>
      <xsl:if test="@rid"><ref target="{@rid}"/></xsl:if>
      <xsl:apply-templates select="*, $name/(xref, sup, */xref)" mode="#current"/>
    </xsl:element>
    <xsl:apply-templates select="collab/contrib-group" mode="#current"/>
  </xsl:template>

  <xsl:template mode="name" match="*[surname or given-names]">
    <persName>
      <forename>{string-join(if (given-names) then given-names/node()[not(self::xref or self::sup)]
        else surname[1]/preceding-sibling::text())}</forename>
      <surname>{string-join(surname/node()[not(self::xref or self::sup)])}</surname>
      <xsl:if test="suffix"><genName>{suffix}</genName></xsl:if>
    </persName>
  </xsl:template>
  <xsl:template mode="name" match="*">
    <persName><xsl:apply-templates select="node()[not(self::sup or self::degrees or self::prefix)]" mode="peer:text"/></persName>
  </xsl:template>

  <xsl:template mode="byline" match="collab | collab-name">
    <orgName><xsl:apply-templates select="node()[not(self::contrib-group or self::aff)]" mode="peer:text"/></orgName>
  </xsl:template>
  <xsl:template mode="byline" match="collab-alternatives | collab-wrap">
    <xsl:apply-templates select="*[1]" mode="#current"/>
  </xsl:template>
  <xsl:template mode="byline" priority="3" match="contrib/xref | contrib/sup | contrib/*//xref | string-name/sup">
    <ref type="{@ref-type}" target="{@rid}">{.}</ref>
  </xsl:template>
  <xsl:template mode="byline" match="email | ext-link[@ext-link-type = 'email' or starts-with(@href, 'mailto:')]">
    <email>{., @href}</email>
    <xsl:if test="starts-with(@content-type, 'corresp')"><ref type="corresp"/></xsl:if>
  </xsl:template>
  <xsl:template mode="byline" match="role[contains(lower-case(.), 'corresponding author')]"><ref type="corresp"/></xsl:template>
  <xsl:template mode="byline" priority="-1" match="contrib-id | uri | ext-link">
    <xsl:if test="contains(lower-case(string-join((@*, .))), 'orcid')"><idno type="ORCID">{., @href}</idno></xsl:if>
  </xsl:template>

  <xsl:template mode="byline" match="aff | address[institution or addr-line or country or institution-wrap]">
    <affiliation xml:id="{@id, parent::aff-alternatives/(@id, aff/@id)}">
      <xsl:variable name="original" select="institution[@content-type = 'original']"/>
      <xsl:apply-templates select="if ($original) then node() except $original else node()" mode="peer:text"/>
      <xsl:for-each select="$original"><note type="raw_affiliation">{.}</note></xsl:for-each>
    </affiliation>
  </xsl:template>
  <xsl:template mode="byline" match="aff-alternatives">
    <xsl:apply-templates select="(aff[starts-with(@xml:lang, 'en')], aff[.//country], aff)[1]" mode="#current"/>
  </xsl:template>
  <!-- An affiliation that stands among editors alone is theirs, unless an author points to it. -->
  <xsl:template mode="byline" priority="1" match="contrib-group[contrib[1][contains(@contrib-type, 'edit')]]
    [not(contrib[not(contains(@contrib-type, 'edit'))])]/aff[not(@id)]"/>

  <xsl:template mode="byline" match="corresp | fn | bio | author-comment | author-notes/p">
    <note xml:id="{@id}" n="{@symbol}" target="{@rid}" type="{if (self::corresp) then 'corresp' else @fn-type}">
      <xsl:apply-templates mode="peer:text"/>
    </note>
  </xsl:template>
  <xsl:template mode="byline" priority="1" match="fn[@fn-type = ('edited-by', 'conflict', 'coi-statement', 'COI-statement',
    'financial-disclosure', 'supported-by', 'abbr', 'con')][not(contains(lower-case(.), 'correspond'))]"/>

  <xsl:template mode="peer:text" match="institution">
    <orgName type="{if (matches(@content-type, 'dep|div', 'i')) then 'department' else 'institution'}">
      <xsl:apply-templates mode="#current"/>
    </orgName>
  </xsl:template>
  <xsl:template mode="peer:text" match="institution-id"><idno type="{@institution-id-type}">{.}</idno></xsl:template>
  <xsl:template mode="peer:text" match="addr-line | aff//named-content | corresp//named-content">
    <addrLine><xsl:apply-templates mode="#current"/></addrLine>
  </xsl:template>
  <xsl:template mode="peer:text" priority="1" match="named-content[@content-type = 'country'] | addr-line[@content-type = 'country']">
    <country>{.}</country>
  </xsl:template>
  <xsl:template mode="peer:text" match="aff/ext-link[not(contains(., '@'))]"><idno>{@href}</idno></xsl:template>
  <xsl:template mode="peer:text" priority="1" match="ext-link[starts-with(@href, 'mailto:')]">
    <email>{@href}</email>
  </xsl:template>
  <xsl:template mode="peer:text" match="target"><label xml:id="{@id}">{.}</label></xsl:template>
  <xsl:template mode="peer:text" match="xref[not(@ref-type = ('fig', 'table', 'sec', 'disp-formula', 'bibr'))]
    | article-title//xref[sup]">
    <label>{.}</label>
  </xsl:template>
  <xsl:template mode="peer:text" match="object-id | fig | table-wrap | supplementary-material | kwd-group | long-desc"/>
  <xsl:template mode="peer:text" match="given-names | surname"><xsl:text> {.}</xsl:text></xsl:template>
  <xsl:template mode="peer:text" match="alternatives | inline-formula[math or tex-math] | disp-formula[math or tex-math]">
    <xsl:apply-templates select="(*:math, tex-math, textual-form, *)[1]" mode="#current"/>
  </xsl:template>
  <xsl:template mode="peer:text" match="tex-math"><formula notation="TeX">{.}</formula></xsl:template>
</xsl:stylesheet>
