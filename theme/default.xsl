<?xml version="1.0" encoding="UTF-8"?>
<!-- Renders a tree's XML with the markup, and so the look and the numbers, of its HTML page. -->
<xsl:stylesheet version="1.0"
  xmlns:xsl="http://www.w3.org/1999/XSL/Transform"
  xmlns:fr="http://www.forester-notes.org"
  xmlns:html="http://www.w3.org/1999/xhtml"
  exclude-result-prefixes="fr html">

  <xsl:output method="html" encoding="UTF-8" indent="no" doctype-system="about:legacy-compat"/>

  <!-- The build puts the settings of [site] in place of the comments that are one word. -->
  <xsl:variable name="site-title"><xsl:text><!-- title --></xsl:text></xsl:variable>
  <xsl:variable name="site-language"><xsl:text><!-- language --></xsl:text></xsl:variable>
  <xsl:variable name="is-relative"><xsl:text><!-- relative --></xsl:text></xsl:variable>

  <!-- The XML has routes from the top of the host. In a site with relative URLs, $base leads up from the page instead. -->
  <xsl:variable name="root" select="/fr:tree/@base-url"/>
  <xsl:variable name="base">
    <xsl:variable name="folder" select="substring-after(/fr:tree/fr:frontmatter/fr:route, $root)"/>
    <xsl:variable name="depth" select="string-length($folder) - string-length(translate($folder, '/', ''))"/>
    <xsl:choose>
      <xsl:when test="string($is-relative)"><xsl:value-of select="substring('../../../../../../../../../../../../', 1, 3 * $depth)"/></xsl:when>
      <xsl:otherwise><xsl:value-of select="$root"/></xsl:otherwise>
    </xsl:choose>
  </xsl:variable>

  <xsl:template match="@*" mode="attribute"><xsl:copy/></xsl:template>

  <xsl:template match="@href | @src | fr:route" mode="attribute">
    <xsl:attribute name="{substring('hrefsrc', 1 + 4 * (name() = 'src'), 4)}">
      <xsl:choose>
        <xsl:when test="starts-with(., $root) and not(starts-with(., '//'))"><xsl:value-of select="concat($base, substring-after(., $root))"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="."/></xsl:otherwise>
      </xsl:choose>
    </xsl:attribute>
  </xsl:template>

  <!-- A section may stand inside a paragraph, so it need not be a sibling of its fellows in the XML. -->
  <xsl:key name="sections" match="fr:mainmatter//fr:tree" use="generate-id(ancestor::fr:tree[1])"/>

  <!-- The trees that the page shows in full, by URL. The others are query results and back matter. -->
  <xsl:key name="shown" use="fr:frontmatter/fr:uri"
    match="fr:tree[not(ancestor-or-self::fr:tree[@show-metadata='true' and @expanded='false' and @toc='false' and @numbered='false'])]"/>

  <!-- The page -->

  <xsl:template match="/">
    <xsl:apply-templates select="fr:tree" mode="page"/>
  </xsl:template>

  <xsl:template match="fr:tree" mode="page">
    <html lang="{$site-language}">
      <xsl:apply-templates select="fr:frontmatter/fr:meta[@name='lang'][last()]" mode="language"/>
      <head>
        <meta name="viewport" content="width=device-width, initial-scale=1"/>
        <title>
          <xsl:value-of select="fr:frontmatter/fr:title/@text"/>
          <xsl:value-of select="fr:frontmatter[not(fr:title)]/fr:display-uri"/>
          <xsl:if test="string($site-title) and $site-title != string(fr:frontmatter/fr:title/@text)">
            <xsl:value-of select="concat(' · ', $site-title)"/>
          </xsl:if>
        </title>
        <!-- styles -->
        <script src="{$base}forest-site/js/early.js"/>
      </head>
      <body>
        <header class="site">
          <a class="home" href="{$base}">
            <xsl:value-of select="$site-title"/>
            <xsl:if test="not(string($site-title))">Home</xsl:if>
          </a>
          <nav aria-label="Site"><!-- navigation --></nav>
        </header>
        <div class="page">
          <xsl:apply-templates select="." mode="contents"/>
          <main>
            <article id="top">
              <header>
                <h1>
                  <xsl:apply-templates select="." mode="label"/>
                  <xsl:apply-templates select="fr:frontmatter/fr:title"/>
                  <xsl:apply-templates select="fr:frontmatter[fr:title]/fr:display-uri" mode="address"/>
                  <xsl:apply-templates select="fr:frontmatter[not(fr:title)]/fr:display-uri" mode="title"/>
                </h1>
                <xsl:apply-templates select="fr:frontmatter" mode="metadata"/>
              </header>
              <xsl:apply-templates select="." mode="body"/>
            </article>
            <footer class="backmatter">
              <xsl:for-each select="fr:backmatter/fr:tree[fr:mainmatter/fr:tree]">
                <section class="listing" data-list="{fr:frontmatter/fr:title/@text}">
                  <h2><xsl:value-of select="fr:frontmatter/fr:title/@text"/></h2>
                  <xsl:apply-templates select="fr:mainmatter/fr:tree"/>
                </section>
              </xsl:for-each>
            </footer>
          </main>
        </div>
        <xsl:if test="//fr:tex">
          <script src="{$base}forest-site/katex/katex.min.js"/>
          <script src="{$base}forest-site/xslt-math.js"/>
        </xsl:if>
      </body>
    </html>
  </xsl:template>

  <xsl:template match="fr:meta" mode="language">
    <xsl:attribute name="lang"><xsl:value-of select="translate(normalize-space(.), '_', '-')"/></xsl:attribute>
  </xsl:template>

  <xsl:template match="fr:tree" mode="body">
    <div class="body">
      <xsl:apply-templates select="fr:mainmatter/node()"/>
      <xsl:for-each select="fr:frontmatter/fr:meta[@name='bibtex'][last()]">
        <pre class="bibtex"><xsl:value-of select="."/></pre>
      </xsl:for-each>
    </div>
  </xsl:template>

  <!-- The table of contents -->

  <xsl:template match="fr:tree" mode="contents">
    <xsl:variable name="hidden" select="normalize-space(fr:frontmatter/fr:meta[@name='toc'][last()]) = 'false'"/>
    <xsl:if test="not($hidden)">
      <xsl:variable name="items"><xsl:apply-templates select="key('sections', generate-id())" mode="item"/></xsl:variable>
      <xsl:if test="string($items)">
        <nav class="toc" aria-label="Contents">
          <details><summary>Contents</summary><ol><xsl:copy-of select="$items"/></ol></details>
        </nav>
      </xsl:if>
    </xsl:if>
  </xsl:template>

  <xsl:template match="fr:tree[@toc='false']" mode="item"/>

  <xsl:template match="fr:tree" mode="item">
    <xsl:variable name="label"><xsl:apply-templates select="." mode="label"/></xsl:variable>
    <xsl:variable name="items"><xsl:apply-templates select="key('sections', generate-id())" mode="item"/></xsl:variable>
    <xsl:choose>
      <xsl:when test="string($label) or fr:frontmatter/fr:title/node() or fr:frontmatter/fr:uri">
        <li>
          <a>
            <xsl:attribute name="href">#<xsl:apply-templates select="." mode="id"/></xsl:attribute>
            <xsl:copy-of select="$label"/>
            <xsl:apply-templates select="fr:frontmatter/fr:title"><xsl:with-param name="in-link" select="true()"/></xsl:apply-templates>
            <xsl:value-of select="fr:frontmatter[not(fr:title/node() or fr:taxon/node())]/fr:display-uri"/>
          </a>
          <xsl:if test="string($items)"><ol><xsl:copy-of select="$items"/></ol></xsl:if>
        </li>
      </xsl:when>
      <xsl:otherwise><xsl:copy-of select="$items"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Numbers and ids -->

  <xsl:template match="fr:tree" mode="number">
    <xsl:variable name="parent" select="ancestor::fr:tree[1]"/>
    <xsl:choose>
      <xsl:when test="fr:frontmatter/fr:number"><xsl:value-of select="fr:frontmatter/fr:number"/></xsl:when>
      <xsl:when test="not($parent) or ancestor-or-self::fr:tree[@toc='false' or @numbered='false']"/>
      <xsl:when test="count(key('sections', generate-id($parent))) = 1 and count(key('sections', generate-id())) &lt; 2"/>
      <xsl:otherwise><xsl:apply-templates select="." mode="position"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="fr:tree" mode="position">
    <xsl:variable name="self" select="generate-id()"/>
    <xsl:variable name="parent" select="ancestor::fr:tree[1]"/>
    <xsl:if test="$parent/ancestor::fr:tree">
      <xsl:apply-templates select="$parent" mode="position"/>
      <xsl:text>.</xsl:text>
    </xsl:if>
    <xsl:variable name="fellows" select="key('sections', generate-id($parent))"/>
    <xsl:for-each select="$fellows[not(@toc='false' or @numbered='false')]">
      <xsl:if test="generate-id() = $self"><xsl:value-of select="position()"/></xsl:if>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="fr:tree" mode="id">
    <xsl:variable name="occurrences" select="key('shown', string(fr:frontmatter/fr:uri))"/>
    <xsl:choose>
      <xsl:when test="not(parent::*)">top</xsl:when>
      <xsl:when test="generate-id($occurrences[1]) = generate-id()">
        <xsl:value-of select="concat('tree-', translate(fr:frontmatter/fr:display-uri, ' ', '-'))"/>
      </xsl:when>
      <xsl:otherwise><xsl:value-of select="generate-id()"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="fr:contextual-number">
    <xsl:variable name="occurrences" select="key('shown', string(@uri))"/>
    <xsl:variable name="number"><xsl:apply-templates select="$occurrences[1]" mode="number"/></xsl:variable>
    <xsl:value-of select="$number"/>
    <xsl:if test="not(string($number))">[<xsl:value-of select="@display-uri"/>]</xsl:if>
  </xsl:template>

  <!-- Sections and entries -->

  <xsl:template match="fr:tree">
    <xsl:variable name="label"><xsl:apply-templates select="." mode="label"/></xsl:variable>
    <xsl:variable name="front" select="fr:frontmatter"/>
    <section>
      <xsl:attribute name="class">tree<xsl:apply-templates select="." mode="role"/></xsl:attribute>
      <xsl:attribute name="id"><xsl:apply-templates select="." mode="id"/></xsl:attribute>
      <xsl:if test="$front/fr:taxon/node()">
        <xsl:attribute name="data-taxon"><xsl:apply-templates select="$front/fr:taxon" mode="lower-case"/></xsl:attribute>
      </xsl:if>
      <xsl:apply-templates select="$front/fr:meta[@name='lang'][last()]" mode="language"/>
      <xsl:choose>
        <xsl:when test="not(@show-heading='false') and (string($label) or $front/fr:title/node() or $front/fr:uri)">
          <xsl:variable name="heading"><xsl:apply-templates select="." mode="heading-name"/></xsl:variable>
          <xsl:element name="{$heading}">
            <xsl:copy-of select="$label"/>
            <xsl:apply-templates select="$front/fr:title"/>
            <xsl:apply-templates select="$front/fr:display-uri" mode="address"/>
          </xsl:element>
          <details>
            <xsl:if test="not(@expanded='false')"><xsl:attribute name="open">open</xsl:attribute></xsl:if>
            <summary aria-label="Fold or unfold"/>
            <xsl:if test="@show-metadata='true'"><xsl:apply-templates select="$front" mode="metadata"/></xsl:if>
            <xsl:apply-templates select="." mode="body"/>
          </details>
        </xsl:when>
        <xsl:otherwise><xsl:apply-templates select="." mode="body"/></xsl:otherwise>
      </xsl:choose>
    </section>
  </xsl:template>

  <!-- The XML holds an entry's body, so it opens without a script. -->
  <xsl:template match="fr:tree[@show-metadata='true' and @expanded='false' and @toc='false' and @numbered='false']">
    <xsl:variable name="heading"><xsl:apply-templates select="." mode="heading-name"/></xsl:variable>
    <div class="entry">
      <xsl:apply-templates select="fr:frontmatter/fr:meta[@name='lang'][last()]" mode="language"/>
      <xsl:element name="{$heading}">
        <a class="local">
          <xsl:apply-templates select="fr:frontmatter/fr:route" mode="attribute"/>
          <xsl:apply-templates select="." mode="label"/>
          <xsl:apply-templates select="fr:frontmatter/fr:title"><xsl:with-param name="in-link" select="true()"/></xsl:apply-templates>
          <xsl:apply-templates select="fr:frontmatter[not(fr:title)]/fr:display-uri" mode="title"/>
          <xsl:if test="fr:frontmatter/fr:title">
            <xsl:text> </xsl:text>
            <span class="address">[<xsl:value-of select="fr:frontmatter/fr:display-uri"/>]</span>
          </xsl:if>
        </a>
      </xsl:element>
      <xsl:apply-templates select="fr:frontmatter" mode="metadata"/>
      <details>
        <summary aria-label="Fold or unfold"/>
        <xsl:apply-templates select="." mode="body"/>
      </details>
    </div>
  </xsl:template>

  <!-- The classes that SectionRoles gives a section of the HTML page. -->
  <xsl:template match="fr:tree" mode="role">
    <xsl:variable name="name">
      <xsl:apply-templates select="fr:frontmatter/fr:taxon | fr:frontmatter[not(fr:taxon/node())]/fr:title" mode="lower-case"/>
    </xsl:variable>
    <xsl:variable name="sections" select="key('sections', generate-id())"/>
    <xsl:choose>
      <xsl:when test="contains('|proof|proof sketch|preuve|démonstration|beweis|demostración|dimostrazione|证明|証明|', concat('|', $name, '|'))"> proof</xsl:when>
      <xsl:when test="fr:frontmatter/fr:taxon/node() and count($sections[not(@toc='false')]) > 2"> division</xsl:when>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="*" mode="lower-case">
    <xsl:value-of select="translate(normalize-space(.), 'ABCDEFGHIJKLMNOPQRSTUVWXYZÉÜ', 'abcdefghijklmnopqrstuvwxyzéü')"/>
  </xsl:template>

  <xsl:template match="fr:tree" mode="heading-name">
    <xsl:variable name="above" select="count(ancestor::fr:tree[not(@show-heading='false')])"/>
    <xsl:choose>
      <xsl:when test="$above &lt; 5">h<xsl:value-of select="$above + 1"/></xsl:when>
      <xsl:otherwise>h6</xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <!-- Headings -->

  <xsl:template match="fr:tree" mode="label">
    <xsl:variable name="number"><xsl:apply-templates select="." mode="number"/></xsl:variable>
    <xsl:variable name="taxon" select="fr:frontmatter/fr:taxon/node()"/>
    <xsl:if test="$taxon or string($number)">
      <span class="taxon">
        <xsl:apply-templates select="$taxon"><xsl:with-param name="in-link" select="true()"/></xsl:apply-templates>
        <xsl:if test="$taxon and string($number)"><xsl:text> </xsl:text></xsl:if>
        <xsl:value-of select="concat($number, '.')"/>
      </span>
      <xsl:text> </xsl:text>
    </xsl:if>
  </xsl:template>

  <xsl:template match="fr:title">
    <xsl:param name="in-link" select="false()"/>
    <xsl:variable name="after-parent" select="node()[2][self::text()][starts-with(., ' › ')][preceding-sibling::fr:link]"/>
    <xsl:if test="node()">
      <span class="title">
        <xsl:choose>
          <xsl:when test="$after-parent">
            <span class="ancestors">
              <xsl:apply-templates select="node()[1]"><xsl:with-param name="in-link" select="$in-link"/></xsl:apply-templates>
              <xsl:text> › </xsl:text>
            </span>
            <span class="own">
              <xsl:value-of select="substring-after($after-parent, ' › ')"/>
              <xsl:apply-templates select="node()[position() > 2]"><xsl:with-param name="in-link" select="$in-link"/></xsl:apply-templates>
            </span>
          </xsl:when>
          <xsl:otherwise>
            <xsl:apply-templates><xsl:with-param name="in-link" select="$in-link"/></xsl:apply-templates>
          </xsl:otherwise>
        </xsl:choose>
      </span>
    </xsl:if>
  </xsl:template>

  <xsl:template match="fr:display-uri" mode="title">
    <span class="title untitled"><xsl:value-of select="."/></span>
  </xsl:template>

  <xsl:template match="fr:display-uri" mode="address">
    <xsl:text> </xsl:text>
    <a class="address"><xsl:apply-templates select="../fr:route" mode="attribute"/>[<xsl:value-of select="."/>]</a>
    <xsl:for-each select="../fr:source-path">
      <xsl:text> </xsl:text>
      <a class="edit" href="vscode://file{.}">[edit]</a>
    </xsl:for-each>
  </xsl:template>

  <xsl:template match="fr:frontmatter" mode="metadata">
    <xsl:variable name="metas" select="fr:meta[node()]"/>
    <xsl:variable name="items">
      <xsl:apply-templates select="fr:date" mode="metadata"/>
      <xsl:if test="normalize-space(fr:meta[@name='author'][last()]) != 'false'">
        <xsl:apply-templates select="fr:authors[*]" mode="metadata"/>
      </xsl:if>
      <xsl:apply-templates select="$metas[@name='position']" mode="metadata"/>
      <xsl:apply-templates select="$metas[@name='institution']" mode="metadata"/>
      <xsl:apply-templates select="$metas[@name='venue']" mode="metadata"/>
      <xsl:apply-templates select="$metas[@name='source']" mode="metadata"/>
      <xsl:apply-templates select="$metas[@name='doi']" mode="identifier"/>
      <xsl:apply-templates select="$metas[@name='orcid']" mode="identifier"/>
      <xsl:apply-templates select="$metas[@name='arxiv']" mode="named"/>
      <xsl:apply-templates select="$metas[@name='isbn']" mode="named"/>
      <xsl:apply-templates select="$metas[@name='github']" mode="named"/>
      <xsl:apply-templates select="$metas[@name='homepage']" mode="named"/>
      <xsl:apply-templates select="$metas[@name='original']" mode="named"/>
      <xsl:apply-templates select="$metas[@name='external']" mode="url"/>
      <xsl:apply-templates select="$metas[@name='slides']" mode="url"/>
      <xsl:apply-templates select="$metas[@name='video']" mode="url"/>
    </xsl:variable>
    <xsl:if test="string($items)"><ul class="metadata"><xsl:copy-of select="$items"/></ul></xsl:if>
  </xsl:template>

  <xsl:template match="fr:date" mode="metadata">
    <xsl:variable name="months" select="'January  February March    April    May      June     July     August   SeptemberOctober  November December '"/>
    <xsl:variable name="time">
      <xsl:if test="fr:day"><xsl:value-of select="concat(fr:day, ' ')"/></xsl:if>
      <xsl:if test="fr:month"><xsl:value-of select="concat(normalize-space(substring($months, 9 * fr:month - 8, 9)), ' ')"/></xsl:if>
      <xsl:value-of select="fr:year"/>
    </xsl:variable>
    <li>
      <xsl:choose>
        <xsl:when test="@href"><a class="local"><xsl:apply-templates select="@href" mode="attribute"/><xsl:value-of select="$time"/></a></xsl:when>
        <xsl:otherwise><xsl:value-of select="$time"/></xsl:otherwise>
      </xsl:choose>
    </li>
  </xsl:template>

  <xsl:template match="fr:authors" mode="metadata">
    <li>
      <xsl:for-each select="fr:author">
        <xsl:if test="position() > 1">, </xsl:if>
        <xsl:apply-templates/>
      </xsl:for-each>
      <xsl:for-each select="fr:contributor">
        <xsl:choose>
          <xsl:when test="position() > 1">, </xsl:when>
          <xsl:when test="../fr:author"> with contributions from </xsl:when>
          <xsl:otherwise>With contributions from </xsl:otherwise>
        </xsl:choose>
        <xsl:apply-templates/>
      </xsl:for-each>
    </li>
  </xsl:template>

  <xsl:template match="fr:meta" mode="metadata">
    <li><xsl:apply-templates/></li>
  </xsl:template>

  <xsl:template match="fr:meta" mode="identifier">
    <xsl:variable name="text" select="normalize-space(.)"/>
    <xsl:variable name="identifier">
      <xsl:choose>
        <xsl:when test="starts-with($text, 'http')"><xsl:value-of select="substring-after(substring-after($text, '://'), '/')"/></xsl:when>
        <xsl:when test="translate(substring($text, 1, 4), 'DOI', 'doi') = 'doi:'"><xsl:value-of select="substring($text, 5)"/></xsl:when>
        <xsl:otherwise><xsl:value-of select="$text"/></xsl:otherwise>
      </xsl:choose>
    </xsl:variable>
    <li><a class="external" href="https://{@name}.org/{$identifier}"><xsl:value-of select="$identifier"/></a></li>
  </xsl:template>

  <xsl:template match="fr:meta" mode="named">
    <xsl:variable name="text" select="normalize-space(.)"/>
    <xsl:variable name="is-word" select="not(* or contains($text, ' '))"/>
    <li>
      <xsl:if test="@name='isbn' and not(starts-with($text, 'ISBN'))">ISBN </xsl:if>
      <xsl:if test="@name='original'">Original: </xsl:if>
      <xsl:choose>
        <xsl:when test="$is-word and (starts-with($text, 'https://') or starts-with($text, 'http://'))"><a class="external" href="{$text}"><xsl:value-of select="$text"/></a></xsl:when>
        <xsl:when test="$is-word and @name='arxiv' and not(contains($text, ':'))"><a class="external" href="https://arxiv.org/abs/{$text}">arXiv:<xsl:value-of select="$text"/></a></xsl:when>
        <xsl:when test="$is-word and @name='github'"><a class="external" href="https://github.com/{$text}">github.com/<xsl:value-of select="$text"/></a></xsl:when>
        <xsl:otherwise><xsl:apply-templates/></xsl:otherwise>
      </xsl:choose>
    </li>
  </xsl:template>

  <xsl:template match="fr:meta" mode="url">
    <xsl:variable name="url" select="normalize-space(.)"/>
    <xsl:variable name="scheme" select="substring-before($url, ':')"/>
    <li>
      <xsl:choose>
        <xsl:when test="fr:link or not(contains('||http|https|mailto|ftp|', concat('|', $scheme, '|')))"><xsl:apply-templates/></xsl:when>
        <xsl:when test="@name='slides'"><a class="external" href="{$url}">Slides</a></xsl:when>
        <xsl:when test="@name='video'"><a class="external" href="{$url}">Video</a></xsl:when>
        <xsl:otherwise><a class="external" href="{$url}"><xsl:value-of select="$url"/></a></xsl:otherwise>
      </xsl:choose>
    </li>
  </xsl:template>

  <!-- Content. Inside a link, another link shows only its text. -->

  <xsl:template match="fr:link">
    <xsl:param name="in-link" select="false()"/>
    <xsl:variable name="text"><xsl:apply-templates><xsl:with-param name="in-link" select="true()"/></xsl:apply-templates></xsl:variable>
    <xsl:variable name="occurrences" select="key('shown', string(@uri))"/>
    <!-- A reference to a tree with a number of its own differs from other links only in its text. -->
    <xsl:variable name="front" select="$occurrences[1]/fr:frontmatter[fr:number]"/>
    <xsl:variable name="is-ref" select="fr:contextual-number or . = concat($front/fr:taxon, ' ', $front/fr:number) or . = concat('§ ', $front/fr:number)"/>
    <xsl:choose>
      <xsl:when test="$in-link"><xsl:copy-of select="$text"/></xsl:when>
      <xsl:when test="$occurrences and $is-ref">
        <a class="local ref">
          <xsl:attribute name="href">#<xsl:apply-templates select="$occurrences[1]" mode="id"/></xsl:attribute>
          <xsl:copy-of select="$text"/>
        </a>
      </xsl:when>
      <xsl:otherwise><a class="{@type}"><xsl:apply-templates select="@href" mode="attribute"/><xsl:copy-of select="$text"/></a></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="fr:tex">
    <span class="tex">
      <xsl:if test="@display='block'"><xsl:attribute name="data-display"/></xsl:if>
      <xsl:value-of select="."/>
    </span>
  </xsl:template>

  <!-- A scrap of TeX among words stays in their line, as HtmlRules decides for the HTML page. -->
  <xsl:template match="fr:resource">
    <xsl:variable name="source" select="string(fr:resource-source[@type='latex' and @part='body'])"/>
    <xsl:variable name="is-scrap" select="$source and string-length($source) &lt; 200 and not(contains($source, '\begin') or contains($source, '\['))"/>
    <xsl:choose>
      <xsl:when test="$is-scrap and ../text()[normalize-space()]">
        <span class="resource"><xsl:apply-templates select="fr:resource-content/node()"/></span>
      </xsl:when>
      <xsl:otherwise><xsl:apply-templates select="fr:resource-content/node()"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>

  <xsl:template match="fr:resource-content/html:img" priority="1">
    <img class="figure" alt="Figure"><xsl:apply-templates select="@*" mode="attribute"/></img>
  </xsl:template>

  <xsl:template match="fr:error">
    <span class="error"><xsl:apply-templates/></span>
  </xsl:template>

  <xsl:template match="fr:info">
    <p class="info"><xsl:apply-templates/></p>
  </xsl:template>

  <!-- An HTML parser would end a paragraph at the first block inside it. -->
  <xsl:template priority="1" match="html:p[.//fr:tree or .//html:*[contains(
      ' blockquote details div dl figure h1 h2 h3 h4 h5 h6 hr li ol p pre section table ul ', concat(' ', local-name(), ' '))]]">
    <xsl:param name="in-link" select="false()"/>
    <div>
      <xsl:apply-templates select="@*" mode="attribute"/>
      <xsl:attribute name="class"><xsl:value-of select="normalize-space(concat('as-p ', @class))"/></xsl:attribute>
      <xsl:apply-templates><xsl:with-param name="in-link" select="$in-link"/></xsl:apply-templates>
    </div>
  </xsl:template>

  <xsl:template match="html:*">
    <xsl:param name="in-link" select="false()"/>
    <xsl:element name="{local-name()}">
      <xsl:apply-templates select="@*" mode="attribute"/>
      <xsl:apply-templates><xsl:with-param name="in-link" select="$in-link or self::html:a"/></xsl:apply-templates>
    </xsl:element>
  </xsl:template>

  <!-- SVG and MathML are kept; of any other vocabulary only the content shows. -->
  <xsl:template match="*">
    <xsl:param name="in-link" select="false()"/>
    <xsl:variable name="content"><xsl:apply-templates><xsl:with-param name="in-link" select="$in-link"/></xsl:apply-templates></xsl:variable>
    <xsl:choose>
      <xsl:when test="namespace-uri() = 'http://www.w3.org/2000/svg' or namespace-uri() = 'http://www.w3.org/1998/Math/MathML'">
        <xsl:element name="{local-name()}" namespace="{namespace-uri()}">
          <xsl:apply-templates select="@*" mode="attribute"/>
          <xsl:copy-of select="$content"/>
        </xsl:element>
      </xsl:when>
      <xsl:otherwise><xsl:copy-of select="$content"/></xsl:otherwise>
    </xsl:choose>
  </xsl:template>
</xsl:stylesheet>
