"""The German rules for open vocabulary, a sentence for each way into them and each way out."""

import random

import pytest

from analysis.markup.markdown import MARKDOWN
from proofreader.draft import Draft
from proofreader.mark import applied
from proofreader.runner import Proofreader
from proofreader.settings import Settings
from rules.catalogue import all_rules
from rules.phrases.examples import sides

WRONG = """
Die Sitzungen liegen in einem [Memcached Cluster>Memcached-Cluster] bereit.
Wir haben die neue [REST Schnittstelle>REST-Schnittstelle] getestet.
Das [Python Skript>Python-Skript] liest die Werte ein.
[Docker Container>Docker-Container] sind schnell gestartet.
Wir arbeiten oft mit [Linux Rechnern>Linux-Rechnern].
Sie nutzt eine [Open Source Bibliothek>Open-Source-Bibliothek] dafür.
Wir trainieren ein [Machine Learning Modell>Machine-Learning-Modell] damit.
Das läuft nur auf einem [64 Bit System>64-Bit-System] gut.
Wir kaufen einen [3D Drucker>3D-Drucker] für die Schule.
Das geht auf dem [Windows 10 Rechner>Windows-10-Rechner] nicht.
Wir legen eine [Konfigurations Datei>Konfigurationsdatei] an.
Wir legen eine [Test Datei>Testdatei] an.
Der Dienst erwartet [Base64 kodierte>Base64-kodierte] Daten.
Wir nutzen ein [Linux basiertes>Linux-basiertes] System.
Die Datei ist [UTF-8 kodiert>UTF-8-kodiert].
Die Verarbeitung von [JSON Dateien>JSON-Dateien] geht schnell.
Wir betreiben mehrere [Linux Rechner>Linux-Rechner].
Das [speichern>Speichern] der Datei dauert lange.
Nach dem [einloggen>Einloggen] erscheint die Startseite.
Beim [kompilieren>Kompilieren] tritt ein Fehler auf.
Zum schnellen [auffinden>Auffinden] der Einträge dient ein Index.
Das Fenster öffnet sich durch [drücken>Drücken] der Taste.
Während des [ladens>Ladens] bleibt die Seite leer.
Dafür wird das [erstellen>Erstellen] von Kopien empfohlen.
Für das [testen>Testen] brauchen wir Zeit.
Wir müssen [folgendes>Folgendes] in der neuen Datei ändern.
Nimm ein Tuch oder [ähnliches>Ähnliches].
Wir haben alles [notwendige>Notwendige] getan.
Es handelt sich [hier bei>hierbei] um einen Entwurf.
[Da durch>Dadurch] wird die Suche schneller.
[Hier für>Hierfür] benötigen wir einen Schlüssel.
Wir nutzen [hier bei>hierbei] die alte Methode.
[Hier zu>Hierzu] wird ein Filter benutzt.
Er winkt, [da mit>damit] sie ihn sieht.
Sie können den Dienst beenden, [in dem>indem] Sie die Taste drücken.
Wir löschen den Absatz, [indem>in dem] der Fehler steht.
Der Grund ist, [das>dass] die Zeile (wie oben) fehlt.
Wir versuchen, [dass>das] Paket zu installieren.
Lesen Sie die [Anleitung>Anleitung,] um mehr zu erfahren.
Man spart Platz nur, [in dem>indem] man die Bilder verkleinert.
Das Problem lässt sich lösen, [in dem>indem] die Datei gelöscht wird.
Wir gingen heim, [nach dem>nachdem] die Sonne untergegangen war.
Das ist ein Ordner, [indem>in dem] alle Bilder liegen.
[Indem>In dem] Fall hilft ein Neustart.
Ich glaube, [das>dass] wir zu spät sind.
Das Ergebnis zeigt, [das>dass] die Methode funktioniert.
Es ist wichtig, [das>dass] alle Werte stimmen.
Wir gehen davon aus, [das>dass] der Server läuft.
Ich [hoffe das>hoffe, dass] du bald kommst.
Wir brauchen ein Programm, [dass>das] die Daten sortiert.
Das Buch, [dass>das] ich gerade lese, ist spannend.
Er kommt nicht, und [dass>das] ist schade.
Wir öffnen jetzt [dass>das] Fenster.
Wir nutzen einen [Index>Index,] um die Suche zu beschleunigen.
Das ist ein [Werkzeug>Werkzeug,] um Dateien zu kopieren.
Die Werte werden [gespeichert>gespeichert,] um sie später auszuwerten.
Er verließ den [Raum>Raum,] ohne ein Wort zu sagen.
Sie [schläft>schläft,] anstatt zu arbeiten.
Um die Datei zu [öffnen>öffnen,] klickt man auf das Symbol.
Wir rufen `sync`[ um>, um] die Daten zu sichern.
Er gab ihr [alles>alles,] was er hatte.
Wir [prüfen>prüfen,] ob die Datei existiert.
Das geht [nur>nur,] wenn der Dienst läuft.
Es ist [so>so,] dass wir warten müssen.
Öffne den [Ordner>Ordner,] in dem die Bilder liegen.
Das ist das [Buch>Buch,] das ich suche.
Wir brauchen eine [Datei>Datei,] welche die Werte enthält.
Das Bild [zeigt>zeigt,] wie die Teile zusammenhängen.
Wir speichern die [Werte>Werte,] damit wir sie später finden.
Ein erneutes [starten>Starten] hilft meist.
Das erlaubt das [lesen>Lesen] großer Dateien.
Wir rufen eine [REST API>REST-API] auf.
Die [Laplace Transformation>Laplace-Transformation] ist bekannt.
Die [x Achse>x-Achse] zeigt die Zeit.
Das Ergebnis wird als [CSV Datei>CSV-Datei] exportiert.
Wir übertragen [JSON Objekte>JSON-Objekte] an den Dienst.
Dabei ist das [sortieren>Sortieren] am teuersten.
Beim Lesen und [schreiben>Schreiben] der Daten hilft das.
Dies [geschieht in dem>geschieht, indem] der Server eine Anfrage sendet.
Daraus folgt, [das>dass] x gerade ist.
Wenn der Dienst [läuft>läuft,] kann man sich anmelden.
"""
RIGHT = """
Man kann mit Python Programme schreiben.
Sie gaben der NATO Informationen über die Lage.
Das ist die Stadt, in der Siemens Geräte baut.
Wir besuchen den Kölner Dom und das Rote Kreuz.
Wir versorgen die Thin Clients über das Netz.
Es ist ein US-amerikanischer Betreiber, und manche Benutzer wissen das.
Das sind Elemente mit ähnlichem chemischen Verhalten.
Die Werte sind gegenüber denen der Studie verschoben.
Das macht eine Menge Arbeit.
Wir kaufen die 5 Liter Milch.
Es ist bekannt, dass Google verschlüsselte Daten speichert.
Wir nutzen auf Linux basierende Systeme.
Wenn wir das laden, dauert es lange.
Das wissen die Leute schon lange.
Wir wohnen im alten Haus und kommen am besten zu Fuß.
Wir nehmen folgendes neues Gerät.
Wir nutzen folgendes in Java geschriebene Programm.
Das geht nicht ohne weiteres.
Das kommt hier vor, und dort hört es auf.
Das ist hier zu finden.
Wir sind hier bei den Eltern.
Da bei uns niemand wohnt, ist es still.
Wir suchen einen Raum, in dem wir üben können.
Man öffnet das Menü, indem man die Taste drückt.
Wir haben ein Beispiel gezeigt, das die Regel erklärt.
Er versucht, das dem Kunden zu erklären.
Es gibt das Problem, dass die Zeit fehlt.
Er sagte dem Kind, dass es regnet.
Der Wert ist um ein Drittel zu erhöhen.
Wir beginnen um acht Uhr zu arbeiten.
Es geht um die zu prüfenden Werte.
Ohne Hilfe zu leben ist schwer.
Er kam, nur um uns zu sehen.
Es ist möglich, eigene statt der alten Muster zu verwenden.
Das Mannheimer System und das Bremer Modell sind bekannt.
Man wollte in dem einen Land etwas haben.
Ist das was Neues?
Wir gehen, auch wenn es regnet, und tun so, als ob es warm wäre.
Die Datei liegt unter daten/im_voraus/garnicht.txt und bleibt dort.
Wir öffnen dann immernoch.pdf mit dem Programm.
Auf dem Schild steht „Please check in at the desk“ und sonst nichts.
Sie schrieb uns nur we do not know how it works und ging dann.
Das ist ein Paar Schuhe, und 4 mal 5 ist zwanzig.
Hinzu kommt, dass die Zeit fehlt.
"""


def marks(text):
    german = [rule for rule in all_rules() if rule.language == "de"]
    return Draft(Proofreader(Settings(language="de"), german), MARKDOWN).check(text).marks


@pytest.mark.parametrize(("text", "fixed"), [sides(line) for line in WRONG.strip().splitlines()])
def test_a_mistake_is_mended_and_then_left_alone(text, fixed):
    found = marks(text)
    assert applied(text, found) == fixed
    assert all(mark.severity.is_alarm for mark in found)
    assert [mark.words for mark in marks(fixed)] == []


@pytest.mark.parametrize("text", RIGHT.strip().splitlines())
def test_what_only_looks_like_one_is_left_alone(text):
    assert [mark.words for mark in marks(text)] == []


def test_the_sentence_around_an_english_quotation_is_checked():
    text = "Er schrieb im voraus: „This is the best of all the tools that we have for the job.“"
    assert [mark.words for mark in Draft(Proofreader(Settings()), MARKDOWN).check(text).marks] == ["voraus"]


def test_any_order_of_words_gives_findings_that_change_the_text():
    chance = random.Random(1)
    words = [
        *sides(WRONG)[0].split(),
        *["(", ")", "„", "“", ",", ",", ",", "-", ":", "`x`", "um", "zu", "das", "dass", "indem", "hier"] * 9,
    ]
    text = "\n\n".join("Da " + " ".join(chance.choices(words, k=chance.randint(1, 12))) for _ in range(500))
    failures = []
    german = [rule for rule in all_rules() if rule.language == "de"]
    found = Draft(Proofreader(Settings(language="de"), german, report=failures.append), MARKDOWN).check(text).marks
    assert found and failures == []
    assert all(mark.span.cut(text) not in mark.candidates for mark in found)
