<g:campaign xmlns:g='urn:example:campaign' version='2'>
	<g:title xmlns:x='urn:example:third'><g:term>x:y</g:term></g:title>
	<g:period><g:year>2025</g:year></g:period>
	<g:site xmlns:i='http://www.w3.org/2001/XMLSchema-instance'>
		<g:code>7000</g:code>
		<circle xmlns='urn:example:geo'><position xmlns=''>7 8</position><radius xmlns=''>9</radius></circle>
		<g:device i:type='g:transponder'><g:serial>FF</g:serial></g:device>
		<g:weather><g:wind>0</g:wind><g:rain>1</g:rain><g:cover>08</g:cover></g:weather>
	</g:site>
	<g:log><g:key>k</g:key><g:value/><g:visit site='7000'></g:visit></g:log>
	<g:extra xmlns:s='http://www.w3.org/2001/XMLSchema' xmlns:i='http://www.w3.org/2001/XMLSchema-instance' i:type='s:int'>42</g:extra>
</g:campaign>
