<?xml version="1.0" encoding="UTF-8"?>
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
<url><loc>http://forest.local/</loc></url>
<url><loc>http://forest.local/forest-site/trees/</loc></url>
<url><loc>http://forest.local/forest-site/tags/</loc></url>
<url><loc>http://forest.local/forest-site/taxa/</loc></url>
<url><loc>http://forest.local/forest-site/recent/</loc></url>
<url><loc>http://forest.local/forest-site/graph/</loc></url>
<url><loc>http://forest.local/forest-site/statistics/</loc></url>
<url><loc>http://forest.local/Contraction-mappings/</loc><lastmod>2026-03-07</lastmod></url>
<url><loc>http://forest.local/metric-space/</loc></url>
<url><loc>http://forest.local/Heron's-method/</loc></url>
</urlset>
