"""Write the page and the CSV files in results/ again, from the audit that is kept there. Nothing is computed.

Run this after a change to the page. To keep a new full audit instead, give its audit.json as the argument.
"""

import gzip
import json
import sys
from pathlib import Path

from central_force.pages.audit.folder import write_tables_and_page
from verification.system.files import write_atomically

RESULTS = Path(__file__).parents[1] / "results"
DOCUMENT = RESULTS / "audit.json.gz"

if __name__ == "__main__":
    RESULTS.mkdir(exist_ok=True)
    is_new = len(sys.argv) > 1
    content = Path(sys.argv[1]).read_bytes() if is_new else gzip.decompress(DOCUMENT.read_bytes())
    print(write_tables_and_page(json.loads(content), RESULTS))
    if is_new:
        write_atomically(DOCUMENT, gzip.compress(content, mtime=0))
