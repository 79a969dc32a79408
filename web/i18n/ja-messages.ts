import type { MessageCode } from "../../wasm/messages.ts";
import type { englishFileMessages } from "./en-files.ts";
import { japaneseCheckMessages } from "./ja-check-messages.ts";
import { japaneseDynamicMessages } from "./ja-dynamic-messages.ts";
import { japaneseShellMessages } from "./ja-shell-messages.ts";

export const japaneseMessages: Record<MessageCode | keyof typeof englishFileMessages, string> = {
  notAModel:
    'Lamella のモデルではありません。モデルは "format": 1 で始まる JSON オブジェクトです。',
  newerFormat:
    "このモデルの形式 {format} は、この Lamella より新しいものです。Lamella を更新してください。",
  wrongType: "{expected}が必要ですが、{value} が指定されています。",
  notAChoice: "{value} はここでは使えません。次のいずれかを指定してください：{choices}。",
  missingKey: "キー「{key}」がありません。追加してください。",
  unknownKey: "キー「{key}」は不明です。「{suggestion}」の誤りではありませんか。",
  unknownKeyAmong: "キー「{key}」は不明です。ここで使えるキー：{choices}。",
  needsOneOf: "{keys} のうち 1 つだけを指定してください。",
  mustBeAtLeast: "値 {value} は小さすぎます。{limit} 以上にしてください。",
  mustExceed: "値 {value} は小さすぎます。{limit} より大きくしてください。",
  mustBeAtMost: "値 {value} は大きすぎます。{limit} 以下にしてください。",
  mustBeUnder: "値 {value} は大きすぎます。{limit} 未満にしてください。",
  absurdNumber: "値 {value} は構造物としてあり得ません。数値と単位を確認してください。",
  tooFewItems: "リストの要素は {count} 個ですが、{limit} 個以上必要です。",
  tooManyItems: "リストの要素は {count} 個ですが、{limit} 個までです。",
  duplicateName: "{kind}「{name}」が重複しています。どちらかの名前を変えてください。",
  unknownName: "{kind}「{name}」がありません。定義するか、名前を修正してください。",
  didYouMean: "「{suggestion}」の誤りではありませんか。",
  emptyModel: "モデルに節点がありません。形状生成を指定するか、節点と部材を追加してください。",
  tooThick: "断面の外形寸法に対して大きすぎます。小さくしてください。",
  zeroLength: "部材 {member} の両端が同じ位置にあります。節点を動かすか、部材を削除してください。",
  parallelUp: "部材 {member} の「up」が材軸と平行です。材軸と交わる方向を指定してください。",
  beamNeedsInertia:
    "部材 {member} は梁なので、断面「{section}」に Iy、Iz、J が必要です。追加するか、トラスにしてください。",
  trussWithReleases:
    "部材 {member} はトラスで、既にピン接合です。材端解放とばねを削除するか、梁にしてください。",
  releasedSpring:
    "部材 {member} の {direction} に材端解放とばねの両方があります。どちらかにしてください。",
  twoDiaphragms: "節点 {node} が剛床に 2 回指定されています。属せる剛床は 1 つだけです。",
  diaphragmNotLevel:
    "節点 {node} が剛床の代表節点と同じ高さにないため、モーメントが釣り合いません。",
  supportOnDiaphragm:
    "節点 {node} の {direction} は剛床に従うため拘束できません。代表節点 {master} を支持するか、ばねを使ってください。",
  doubledMember: "部材 {member} と {other} は同じ 2 節点を結んでいます。両方とも計算に含まれます。",
  riseTooHigh: "ライズがスパンの半分を超えています。ライズを下げるか、スパンを広げてください。",
  tooManyNodes: "節点数が {count} になり、上限の {limit} を超えます。分割数を減らしてください。",
  tooFewDiamonds:
    "ひし形が少なすぎて、隣り合うリングが交差します。ひし形を増やすか、リング数を減らしてください。",
  tooFewColumns: "柱が 3 本未満になります。柱の間隔を狭めてください。",
  unevenRows: "制御点の各行は、高さの 1 行目と同じ個数にしてください。",
  needsSetting:
    "この値は「{key}」が {value} のときだけ有効です。そう設定するか、この値を削除してください。",
  emptyZone:
    "ゾーン「{name}」には対象となる部材や面がありません。範囲とグループを確認してください。",
  lostOverride: "「{name}」は生成されないため、その指定は無効です。",
  removeWithoutGenerator:
    "「remove」は生成された要素を削除する指定ですが、形状生成がありません。削除してください。",
  noFaces: "面荷重には面が必要です。「faces」を追加するか、節点荷重・部材荷重を使ってください。",
  loadOnTruss:
    "部材 {member} はトラスなので、材軸に直交する荷重はそのまま節点に伝わり、曲げは生じません。",
  weightless: "荷重「{name}」は自重を含みますが、密度が指定された材料がありません。",
  partlyWeightless:
    "荷重「{name}」は自重を含みますが、材料「{material}」に密度がありません。密度を指定してください。その重量を別の荷重に含めている場合は、ごく小さな値にしてください。",
  negativeMass:
    "「massFrom」の荷重が節点 {node} で上向きになり、質量が負になります。下向きの荷重だけを指定してください。",
  noMass: "動ける質量がありません。密度、「masses」、「massFrom」のいずれかを指定してください。",
  noMassInDirection: "この方向に動ける質量がありません。方向を変えるか、質量を追加してください。",
  noLoad:
    "荷重「{name}」ではどの部材にも応力が生じないため、座屈しません。荷重を追加してください。",
  unequalColumns:
    "表の 1 列目は {first} 個ですが、この列は {second} 個です。同じ個数にしてください。",
  notAscending: "値 {value} が直前の値より大きくありません。昇順に並べてください。",
  ...japaneseDynamicMessages,
  ...japaneseShellMessages,
  ...japaneseCheckMessages,
  mechanism:
    "不安定構造です。節点 {node} が {direction} 方向に自由に動けます。支点や部材を追加するか、材端解放を減らしてください。",
  unconnected:
    "節点 {node} を {direction} 方向に支えるものがありません。部材につなぐか、支持するか、削除してください。",
  looseMember: "部材 {member} は材端解放により自由に動けます。解放を減らしてください。",
  loadUnresisted:
    "節点 {node} の {direction} に荷重がありますが、抵抗するものがありません。荷重か材端解放を削除するか、支点を追加してください。",
  inertiaUnresisted:
    "節点 {node} の {direction} に回転慣性がありますが、自由に回転します。慣性を削除するか、回転を拘束してください。",
  spinHeld:
    "部材が材軸まわりに自由に回転できるため、節点 {node} の {direction} を拘束しました。応力には影響しませんが、材軸まわりの回転角は不定です。",
  illConditioned:
    "節点 {node} の {direction} 方向が不安定に近く、結果の有効桁が少ない恐れがあります。支点の不足や極端に剛な部材がないか確認してください。",
  overflow: "節点 {node} の剛性が大きすぎて計算できません。単位を確認してください。",
  beyondYield:
    "部材 {member} の応力度が降伏応力度の {ratio} 倍に達しています。線形解析の適用範囲外です。",
  largeDisplacement: "変位が構造物の大きさの {percent} % に達しており、線形解析の適用範囲外です。",
  fewerModes: "{asked} 個のモードが指定されましたが、このモデルには {found} 個しかありません。",
  massTargetMissed:
    "{modes} 次までに目標質量比 {percent} % に達しませんでした。続けるには「maxModes」を増やしてください。",
  lowMass:
    "有効質量比の合計が {percent} % しかなく、応答を過小評価する恐れがあります。モードを増やすか、残余質量補正を使ってください。",
  beyondTable:
    "周期 {period} s はスペクトル「{name}」の範囲外のため、端の値を使いました。表を延長してください。",

  noBuckling: "この荷重では、{factor} 倍しても座屈しません。",
  rootCut:
    "最後の荷重係数には、同じ部材の座屈などでさらに {count} 個のモードがありますが、省略しました。",
  kinkWithoutTorsion:
    "節点 {node} の梁はわずかに折れており、ねじりを負担しないため、節点がヒンジとして働きます。直線に揃えるか、J を与えてください。",
  bucklesUnderLoad: "この荷重の {factor} 倍で、全荷重に達する前に座屈します。",
  addedSupports:
    "生成モデルが支点を置かない節点（{node} など）に、個別の支点が {count} か所あります。屋根を変更した場合、以前の外周の支点が残っている可能性があります。",
  fibresNeedShape:
    "ファイバーモデルには断面「{name}」の形状が必要です。形状を指定するか、塑性ヒンジを使ってください。",
  hingeNeedsModuli:
    "塑性ヒンジには断面「{name}」の塑性断面係数が必要です。Wpy と Wpz を指定してください。",
  nothingYields: "降伏応力を持つ材料がないため、弾性解析になります。fy を指定してください。",
  slidingEnd:
    "部材 {member} の材端が横方向に滑るため、非線形解析で追跡できません。uy または uz の解放を外してください。",
  monitorHeld: "節点 {node} は {direction} に動けません。別の変位を着目してください。",
  noImperfectionMode:
    "初期不整に使う {mode} 次の座屈モードがありません。低次のモードか別の形状を選んでください。",
  emptyImperfection: "この初期不整の形状ではどこも動きません。別の形状を選んでください。",
  imperfectionTooLarge: "初期不整がスパンの 5 % を超えています。単位を確認してください。",
  failsUnderPreload:
    "先行荷重の {factor} 倍で不安定になり、漸増荷重を載荷できません。補強するか先行荷重を減らしてください。",
  stuckInPreload:
    "先行荷重の {factor} 倍より先の釣合いが見つかりません。これは座屈荷重ではありません。先行荷重だけで追跡して原因を確認してください。",
  noEquilibrium:
    "荷重係数 {factor}、変位 {displacement} より先の釣合いが見つかりません。これは計算の停止点であり、座屈荷重ではありません。小さな初期不整を与えると進むことがあります。",
  tooManySteps:
    "荷重係数 {factor}、変位 {displacement} でステップ数の上限に達しました。これは座屈荷重ではありません。より手前の終了条件を指定してください。",
  snapsAtCorner:
    "荷重係数 {factor} で降伏が進むと不安定になり、その先の釣合いが見つかりません。これを極大値とし、その後の低下は追跡していません。",
  beyondLinearFactor:
    "形状が大きく変わることで、線形座屈荷重係数 {factor} を大きく超えても安定しています。この余力を見込む前に変位を確認してください。",
  noBranch:
    "荷重係数 {factor} で分岐経路が見つからず、基本経路を追跡しました。代わりに小さな初期不整を使ってください。",
  noCriticalPoint: "荷重係数 {factor} まで安定で、変位が過大なため追跡を終了しました。",
  unstableUnderLoad: "荷重係数 {factor} で不安定になるため、この荷重を支持できません。",
  pastBifurcation:
    "分岐点 {factor} より先の経路は不安定で、実際の構造物はたどりません。分岐経路を追跡するか、初期不整を与えてください。",
  bentTooFar: "部材 {member} の曲げが急で追跡しきれないため、経路の終盤は近似です。",
  trialInterrupted:
    "ある経路が不安定になる前に荷重係数 {factor} で停止したため、最小値は示しません。これは座屈荷重ではありません。荷重経路解析で原因を確認してください。",
  stockyEstimate:
    "正規化細長比 {slenderness} は 0.5 未満で、Dunkerley 式と柱の強度曲線による推定は危険側になることがあります。",
  trussGoverns:
    "トラス材 {member} が荷重係数 {factor} で個材座屈します。これは全体の座屈よりも先です。",
  trussWithoutInertia:
    "トラス材 {member} は圧縮を受けますが、断面に Iy・Iz がないため個材座屈を検討していません。",
  tooManyWaves:
    "部材 {member} の曲がり方が 1 部材で表せる限界を超え、荷重係数が過大になる恐れがあります。部材を分割してください。",
  balanceCheck: "自己検証に不合格：反力と荷重の差が荷重の {error} あります。",
  residualCheck: "自己検証に不合格：モードの残差が {error} あります。",
  countCheck: "自己検証に不合格：モードの見落としがないことをスツルム列で確認できませんでした。",
  tooLarge:
    "約 {needed} MB のメモリが必要ですが、上限は {limit} MB です。節点数かモード数を減らしてください。",
  outOfMemory: "メモリが不足しました。節点数かモード数を減らしてください。",
  notFinite: "結果が大きすぎるか小さすぎて計算できません。単位と数値の桁を確認してください。",
  internalError: "Lamella の内部エラーです（{detail}）。モデルを添えて報告してください。",
  "kind.material": "材料",
  "kind.section": "断面",
  "kind.node": "節点",
  "kind.member": "部材",
  "kind.face": "面",
  "kind.group": "グループ",
  "kind.zone": "ゾーン",
  "kind.loadCase": "荷重ケース",
  "kind.spectrum": "スペクトル",
  "kind.analysis": "解析",
  "expected.number": "数値",
  "expected.integer": "整数",
  "expected.string": "引用符で囲んだ文字列",
  "expected.boolean": "true または false",
  "expected.array": "[ ] で囲んだリスト",
  "expected.object": "{ } で囲んだオブジェクト",
  "expected.id": "整数または文字列",
  emptyFile: "ファイルが空です。",
  notText: "UTF-8、UTF-16、Shift_JIS のテキストではありません。UTF-8 で保存し直してください。",
  jsonSyntax:
    "{line} 行 {column} 列の「{text}」付近が JSON として正しくありません。カンマ・引用符・括弧の過不足を確認してください。",
  jsonComment: "JSON にコメントは書けませんが、{line} 行目にあります。削除してください。",
  jsonTooDeep: "入れ子が深すぎるため、モデルとして読めません。",
  jsonDuplicate: "キー「{key}」が重複しています（2 つ目は {line} 行目）。1 つにしてください。",
  workerCrashed: "ソルバーが予期せず停止しました。モデルは無事です。「実行」でやり直してください。",
  damagedLink:
    "リンクが不完全か破損しています。全体をコピーし直すか、モデルファイルを受け取ってください。",
  binaryFile:
    "DWG や XLSX などのバイナリファイルです。テキスト形式（ASCII DXF、OBJ、CSV）で保存してください。",
  badNumber: "{line} 行目の「{text}」は数値として読めません。修正するか削除してください。",
  ambiguousNumber:
    "{line} 行目の「{text}」のカンマが小数点か桁区切りか判別できません。小数点はピリオドにし、桁区切りなしで記入してください。",
  badGroupCode:
    "{line} 行目の「{text}」は DXF のグループコードではありません。図面を出力し直してください。",
  cutShort: "ファイルがセクションの途中で終わっています。コピーまたは出力をやり直してください。",
  tooManyEntities: "図形の数が {limit} を超えています。構造のレイヤーだけを出力してください。",
  missingPoint:
    "{line} 行目が参照する点「{id}」がありません。追加するか、この行を修正してください。",
  repeatedId: "{line} 行目の ID「{id}」が空か重複しています。節点ごとに異なる ID にしてください。",
  badSupport:
    "{line} 行目の「{text}」では支持の有無が分かりません。「fixed」か「free」と書いてください。",
  unknownColumns:
    "DXF でも OBJ でもなく、列も判別できません。節点は「id, x, y, z」、部材は「id, i, j」の見出しを付けてください。",
  noNodeTable: "節点の表がありません。節点（id, x, y, z）と部材のファイルを一緒に選んでください。",
  noMemberTable: "部材の表がありません。節点と部材（id, i, j）のファイルを一緒に選んでください。",
  noLines:
    "部材になる線や面がありません。読まなかった図形：{list}。図面を線分に分解するか、結合距離を小さくしてください。",
  importSize: "大きさ：平面 {x} × {y} m、高さ {z} m。",
  importCounts: "節点 {nodes}、部材 {members}、支点 {supports}。",
  supportsClamped: "支点が一直線上にあるため、ピン支持ではなく固定支持としました。",
  importFaces: "面は {count} 枚（合計 {area} m²）で、固定荷重 0.7 kN/m² を与えます。",
  importAssumes:
    "部材は仮に STK400 の鋼管 {section}（剛接合）とします。断面と荷重は実際の値に変更してください。",
  pointsMerged: "近くの点に結合した点：{count}。",
  zeroLengthDropped: "除外した長さ 0 の線：{count}。",
  repeatsDropped: "除外した重複する線：{count}。",
  unusedDropped: "除外した部材のない点：{count}。",
  entitiesSkipped: "読まなかった図形：{list}。",
  arcsStraightened: "直線部材として読んだ円弧：{count}。",
  mayLieOnSide:
    "構造が薄く背の高い形になっています。横倒しであれば、もう一方の鉛直軸を選んでください。",
  separateParts:
    "構造が {count} 個の部分に分かれています。端点を共有せずに交差する線は接合されません。",
  unsupportedParts: "支点のない部分：{count}。解析の前に支点を追加してください。",
  freeEnds:
    "自由端のある部材：{count}。他の部材と接合すべき場合は、結合距離を大きくするか、その位置で線を分割してください。",
  allLevel: "すべての節点が同じ高さです。上向きの軸と、ファイルに高さがあるかを確認してください。",
  lostOverrides: "「{name}」など {count} 件の個別編集は、対象が生成されなくなったため無効です。",
  noFacesFound: "屋根面が見つからないため、荷重は自重のみです。",
  wrongPaste:
    "貼り付けたセルは節点でも部材でもありません。「id, x, y, z」か「id, i, j」の列を貼り付けてください。",
  unknownInRow: "{line} 行目の「{id}」はモデルにありません。先に定義してください。",
  badPath: "モデルに「{path}」はありません。",
  noNumbers: "数値の行がありません。地震動のファイルか、時刻と加速度の列を指定してください。",
  fewerValues:
    "ヘッダーではデータ数 {count} ですが、{found} 個しかありません。ファイルを取得し直してください。",
  missingHeading: "ヘッダーに「{label}」の行がありません。ファイルを取得し直してください。",
  notAcceleration: "速度または変位のファイルです。加速度のファイルを選んでください。",
  raggedRow:
    "{line} 行目の数値は {found} 個ですが、他の行は {count} 個です。修正するか、見出しなら読み飛ばしてください。",
  unevenTime:
    "{line} 行目で時刻の刻みが {step} になっていません。欠落を直すか、等間隔に再サンプリングしてください。",
  sampleCount: "記録のデータ数は 2〜{limit} 個ですが、{count} 個あります。",
  askLayout:
    "{count} 列に時刻がありません。列ごとの成分か、行順に続く 1 成分かを指定してください。",
  noSteps:
    "この形式は荷重経路解析または時刻歴応答解析の各ステップを出力します。解析を実行して選択してください。",
  shellsNotExported:
    "OpenSees には同等のシェル要素がありません。VTK または OBJ で出力してください。",
  askUnit: "ファイルに加速度の単位がありません。単位を指定してください。",
  askStep: "ファイルに時間刻みがありません。時間刻みを指定してください。",
  askStepAndUnit: "ファイルに時間刻みと単位がありません。両方を指定してください。",
  boreholeRecord:
    "地中（ボアホール）の記録です。地表より揺れがかなり小さいことに注意してください。",
  peakDiffers:
    "ヘッダーの最大加速度は {stated} gal ですが、データでは {found} gal です。ファイルが壊れている可能性があります。",
  channelsMissing:
    "ファイルがチャンネルの途中で終わっています。以降のチャンネルが欠けている可能性があります。",
  spectrumColumns: "スペクトルには、昇順の周期と加速度の 2 列が必要です。",
  fileTooLarge:
    "{limit} MB を超えており、Lamella で解析できる規模ではありません。ファイルが正しいか確認してください。",
  notAReport:
    "このページには Lamella のモデルが含まれていません。モデルファイルか、Lamella が保存したままの計算書を開いてください。",
  noSuchExample: "例題「{name}」はありません。次から選んでください：{choices}。",
  newerLesson:
    "このレッスンは形式 {format} で、この Lamella より新しいものです。Lamella を更新してください。",
  lessonNeeds: "レッスンの「{place}」には{expected}が必要です。",
  lessonKey: "レッスンのキー「{place}」は不明です。使えるキー：{choices}。",
  lessonChoice: "レッスンの「{place}」には次のいずれかが必要です：{choices}。",
  "expected.wording": "文字列、または「en」「ja」の文字列をもつオブジェクト",
  "expected.entries": "1〜50 個の要素をもつリスト",
  "expected.greater": "「from」より大きい数",
  tooManyNames:
    "モデルの 1 つのオブジェクトに {limit} 個を超えるキーがあります。断面や材料を部材間で共有してください。",
};
