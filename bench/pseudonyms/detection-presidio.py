"""Reads a JSON array of texts, and writes what Presidio finds in each, in JavaScript's offsets."""

import json
import sys
import time

import tldextract
from presidio_analyzer import AnalyzerEngine
from presidio_analyzer.nlp_engine import NerModelConfiguration, SpacyNlpEngine

# Otherwise it tries to download a list of suffixes.
tldextract.extract = tldextract.TLDExtract(suffix_list_urls=(), cache_dir=None)

# Presidio's defaults, less the organisations in its list of labels to ignore.
ignored = "CARDINAL EVENT LANGUAGE LAW MONEY ORDINAL PERCENT PRODUCT QUANTITY WORK_OF_ART".split()
mapping = {**NerModelConfiguration().model_to_presidio_entity_mapping, "FAC": "LOCATION"}
engine = SpacyNlpEngine(
    models=[{"lang_code": "en", "model_name": "en_core_web_lg"}],
    ner_model_configuration=NerModelConfiguration(labels_to_ignore=ignored, model_to_presidio_entity_mapping=mapping),
)
analyzer = AnalyzerEngine(nlp_engine=engine)


def spans(text):
    def offset(index):
        return len(text[:index].encode("utf-16-le")) // 2

    return [{"start": offset(found.start), "end": offset(found.end)} for found in analyzer.analyze(text, "en")]


texts = json.load(sys.stdin)
assert "ORGANIZATION" in {found.entity_type for found in analyzer.analyze("She works for Microsoft.", "en")}
start = time.process_time()
hidden = [spans(text) for text in texts]
json.dump({"hidden": hidden, "seconds": time.process_time() - start}, sys.stdout)
